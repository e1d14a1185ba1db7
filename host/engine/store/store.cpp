#include "host/engine/store/store.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <cstring>

#include "host/engine/store/files.hpp"
#include "peaceable/text/numbers.hpp"
#include "peaceable/text/text.hpp"

namespace peaceable {
namespace fs = std::filesystem;
namespace {

// Where there are no locks, PendingBoards does its work.
FileLock lock_of(const fs::path& private_folder) { return {private_folder / "lock", O_RDWR | O_CREAT}; }

void move_aside(const fs::path& path, const char* reason, const Warn& warn) {
  fs::path aside = path.string() + ".damaged";
  for (int copy = 2; fs::exists(fs::symlink_status(aside)); ++copy)
    aside = fmt::format("{}.damaged-{}", path.string(), copy);
  std::error_code error;
  fs::rename(path, aside, error);
  if (error == std::errc::no_such_file_or_directory) return;  // another process was quicker
  if (error) throw FaultError(fmt::format("cannot set {} aside: {}", path.string(), error.message()));
  warn(fmt::format("{} is damaged ({}); set aside as {}", path.string(), reason, aside.filename().string()));
}

template <class Read>
std::optional<std::invoke_result_t<Read>> read_or_set_aside(const fs::path& path, const Warn& warn,
                                                            const Read& read) {
  if (!fs::exists(path)) return std::nullopt;
  // Someone else's file that we may not read is not damaged.
  if (access(path.c_str(), R_OK) != 0)
    throw FaultError(fmt::format("cannot read {}: {}", path.string(), std::strerror(errno)));
  try {
    return read();
  } catch (const NewerFormatError& error) {
    throw NewerFormatError(fmt::format("{}: {}", path.string(), error.what()));
  } catch (const InputError& error) {
    move_aside(path, error.what(), warn);
  } catch (const CheckError& error) {
    move_aside(path, error.what(), warn);
  }
  return std::nullopt;
}

// A process that is killed may leave one behind.
void remove_old_scratch(const fs::path& folder) {
  std::error_code error;
  for (const fs::path& path : fs::directory_iterator(folder, error)) {
    if (!path.filename().string().starts_with("scratch-")) continue;
    const auto written = fs::last_write_time(path, error);
    if (!error && fs::file_time_type::clock::now() - written > std::chrono::hours(24))
      fs::remove(path, error);
  }
}

}  // namespace

std::optional<Board> board_of_file(const std::string& name) {
  constexpr std::string_view kExtension = ".json";
  if (!name.ends_with(kExtension)) return std::nullopt;
  return board_of_stem(std::string_view(name).substr(0, name.size() - kExtension.size()));
}

std::string search_name(const SearchSpec& spec) {
  return fmt::format("{}-{}", board_stem(spec.board), spec.key());
}

Store::Store(fs::path folder, Warn warn) : folder_(std::move(folder)), warn_(std::move(warn)) {
  if (folder_.empty()) throw InputError("the store needs a folder name");
  require_folder_name(folder_);
  make_folder(folder_);
  make_folder(private_folder());
  remove_old_scratch(private_folder());
}

std::optional<Certificate> Store::load(Board board) const {
  const FileLock lock = lock_of(private_folder());
  return load_locked(board);
}

PendingBoards Store::pending_for(Board board) const {
  return {private_folder() / "offers" / board_stem(board), board};
}

// Mends the file if a process was killed after it had overwritten a better board.
std::optional<Certificate> Store::load_locked(Board board) const {
  const fs::path path = folder_ / certificate_file_name(board);
  std::optional<Certificate> held = read_or_set_aside(path, warn_, [&] {
    return read_store_file({board, path});
  });
  while (held) {
    const std::optional<Certificate> better = pending_for(board).above(held->value());
    if (!better) break;
    write_locked(path, certificate_text(*better));
    held = better;
  }
  return held;
}

bool Store::offer(const Certificate& certificate) const {
  try {
    const FileLock lock = lock_of(private_folder());
    const std::optional<Certificate> held = load_locked(certificate.board());
    if (held && !supersedes(certificate, *held)) return false;
    pending_for(certificate.board()).add(certificate);
    write_locked(folder_ / certificate_file_name(certificate.board()), certificate_text(certificate));
    load_locked(certificate.board());
    return true;
  } catch (const NewerFormatError&) {
    throw;
  } catch (const std::runtime_error& error) {
    throw UnsavedBoardError(error.what(), certificate);
  }
}

bool Store::save(SavedFile& file, const std::string& text, const SavedFile::IsBetter& is_better) const {
  const FileLock lock = lock_of(private_folder());
  ignore_private_folder();
  if (fs::exists(file.path()) && !fs::is_regular_file(file.path()))
    move_aside(file.path(), "it is not a regular file", warn_);
  const auto is_sound_and_better = [&](const fs::path& path) {
    return read_or_set_aside(path, warn_, [&] { return is_better(path); }).value_or(false);
  };
  return file.save(text, is_sound_and_better, new_scratch());
}

void Store::read_private(const std::string& name, const std::function<void(const std::string&)>& read) const {
  const FileLock lock = lock_of(private_folder());
  read_or_set_aside(private_folder() / name, warn_, [&] {
    read(read_file(private_folder() / name));
    return true;
  });
}

void Store::write(const fs::path& file, const std::string& text) const {
  const FileLock lock = lock_of(private_folder());
  write_locked(file, text);
}

void Store::write_locked(const fs::path& file, const std::string& text) const {
  replace_file(file, text, new_scratch());
  ignore_private_folder();
}

fs::path Store::new_scratch() const { return private_folder() / ("scratch-" + unique_name()); }

void Store::ignore_private_folder() const {
  if (const fs::path ignore = private_folder() / ".gitignore"; !fs::exists(ignore))
    replace_file(ignore, "*\n", new_scratch());
}

void require_store(const fs::path& folder) {
  if (!fs::is_directory(folder))
    throw InputError(fmt::format("{} is not a store: no such folder", folder.string()));
}

std::vector<StoreFile> list_store(const fs::path& folder) {
  require_store(folder);
  std::vector<StoreFile> files;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
    const fs::path& path = entry.path();
    if (const auto board = board_of_file(path.filename().string())) files.push_back({*board, path});
  }
  std::sort(files.begin(), files.end(),
            [](const StoreFile& a, const StoreFile& b) { return a.board < b.board; });
  return files;
}

Certificate read_store_file(const StoreFile& file) {
  if (!fs::is_regular_file(file.path)) throw InputError("it is not a regular file");
  Certificate certificate = parse_certificate(decode_text(read_file(file.path)));
  if (certificate.board() != file.board) throw InputError("it holds " + board_name(certificate.board()));
  return certificate;
}

}  // namespace peaceable
