#include "host/engine/store/record_files.hpp"

#include <fmt/format.h>

#include "peaceable/search/json.hpp"
#include "peaceable/text/text.hpp"

namespace peaceable {
namespace fs = std::filesystem;
namespace {

fs::path note_path(const fs::path& record, const char* kind) {
  return private_folder_of(fs::absolute(record).parent_path()) /
         fmt::format("{}.{}", record.filename().string(), kind);
}

// A note names the record's path, so it says nothing of a copy.
std::string note_text(const fs::path& record, std::string_view text) {
  return text_checksum(fs::canonical(record).string().append(text)).append("\n");
}

bool has_note(const fs::path& record, const char* kind, std::string_view text) {
  const fs::path note = note_path(record, kind);
  return fs::exists(note) && read_file(note) == note_text(record, text);
}

void write_note(const fs::path& record, const char* kind, const char* in_place_of, std::string_view text) {
  fs::remove(note_path(record, in_place_of));
  Store(fs::absolute(record).parent_path(), nullptr).write(note_path(record, kind), note_text(record, text));
}

// Nothing if it is missing or damaged, which those who read the boards will say.
std::optional<Certificate> board_beside(const fs::path& record, Board board) {
  try {
    return read_store_file({board, record.parent_path() / certificate_file_name(board)});
  } catch (const std::runtime_error&) {
    return std::nullopt;
  }
}

std::optional<RecordFile> sound_record(const fs::path& path, const Warn& warn) {
  if (!fs::is_regular_file(path)) return std::nullopt;
  try {
    RecordFile file(path);
    file.require_not_failed();
    return file;
  } catch (const std::runtime_error& error) {
    if (warn) warn(fmt::format("{} is left out: {}", path.string(), error.what()));
    return std::nullopt;
  }
}

// A claim replaces no sound record. Returns whether it was written.
bool put_record(const Store& store, const std::string& name, const std::string& text, bool is_own) {
  SavedFile file(store.folder() / name);
  return store.save(file, text, [&](const fs::path& path) {
    const RecordFile held(path);
    held.require_not_failed();
    return !is_own;
  });
}

}  // namespace

std::string proof_progress_name(const proof::Question& question) {
  return fmt::format("{}-{}-{}-{}.proving", proof::file_stem(question),
                     question.first_only ? "find" : "count", question.target, question.seed);
}

RecordFile::RecordFile(const fs::path& path)
    : path_(path), text_(read_file(path)), record_(proof::parse_record(decode_text(text_))) {
  record_.require_credible();
  const Board board = record_.question.board;
  if (const auto beside = board_beside(path, board))
    record_.require_room_for(beside->sizes(), certificate_file_name(board));
}

bool RecordFile::is_replayed() const { return has_note(path_, "replayed", text_); }

void RecordFile::require_not_failed() const {
  if (has_note(path_, "failed", text_))
    throw CheckError("its replay failed; only a whole replay, with --proofs all, can clear it");
}

void RecordFile::note_replayed() const { write_note(path_, "replayed", "failed", text_); }

void note_failed_replay(const fs::path& path) {
  const RecordFile file(path);
  write_note(path, "failed", "replayed", file.text());
  proof::Question question = file.record().question;
  for (const bool first_only : {true, false}) {
    question.first_only = first_only;
    const fs::path state = note_path(path, "").replace_filename(proof_progress_name(question));
    if (fs::exists(state)) fs::rename(state, state.string().append(".failed"));
  }
}

void save_record(const Store& store, const proof::Record& record, bool is_own) {
  const std::string text = proof::record_text(record);
  put_record(store, record.file_name(), text, is_own);
  if (is_own) write_note(store.folder() / record.file_name(), "replayed", "failed", text);
}

void require_no_newer_record(const Store& store, const Goal& goal) {
  for (const std::string& name : {proof::optimality_file_name(goal), proof::target_file_name(goal)}) {
    const fs::path path = store.folder() / name;
    try {
      if (fs::is_regular_file(path)) const RecordFile held(path);
    } catch (const NewerFormatError& error) {
      throw NewerFormatError(fmt::format("{}: {}", path.string(), error.what()));
    } catch (const std::runtime_error&) {
      continue;  // it is set aside when the new record is saved
    }
  }
}

bool offer_record(const Store& store, const RecordFile& file) {
  const proof::Record& record = file.record();
  file.require_not_failed();
  if (const auto held = store.load(record.question.board))
    record.require_room_for(held->sizes(), fmt::format("in {}", store.folder().string()));
  if (!put_record(store, record.file_name(), file.text(), false)) return false;
  if (!record.question.against) store.offer(record.best);
  return true;
}

bool is_proof_name(const fs::path& path) { return lower_case(path.extension().string()) == ".proof"; }

std::vector<fs::path> proof_files(const fs::path& path) {
  std::vector<fs::path> files = {path};
  if (fs::is_directory(path)) files.assign(fs::directory_iterator(path), {});
  std::erase_if(files, [](const fs::path& file) { return !is_proof_name(file); });
  std::sort(files.begin(), files.end());
  return files;
}

TableRow store_row(const fs::path& folder, const Certificate& certificate, const Warn& warn) {
  TableRow row = table_row(certificate);
  const std::optional<RecordFile> file =
      sound_record(folder / proof::optimality_file_name({row.board}), warn);
  if (!file) return row;
  const proof::Record& record = file->record();
  const int value = record.value();
  if (!record.says_optimal() || record.question.board != row.board || record.question.against ||
      value < row.value() || value >= row.upper_bound.value().value)
    return row;
  if (file->is_replayed()) {
    row.upper_bound = {value, kOwnProof};
  } else {
    row.claimed_bound = value;
  }
  return row;
}

std::map<int, int> store_terms(const fs::path& folder, Sequence sequence, const Warn& warn) {
  require_store(folder);
  std::map<int, int> terms = proved_terms(sequence);
  for (const fs::path& path : proof_files(folder)) {
    const std::optional<RecordFile> file = sound_record(path, warn);
    if (!file || !file->is_replayed() || file->record().question.board.surface != Surface::kGrid ||
        file->record().question.board.is_general())
      continue;
    const proof::Record& record = file->record();
    const int n = record.question.board.side();
    if (sequence == Sequence::kPlacements && record.placements)
      terms[n] = static_cast<int>(*record.placements);
    if (sequence == Sequence::kUnattacked && record.question.against == n && record.says_optimal())
      terms[n] = record.value();
    if (sequence != Sequence::kAgainst || !record.question.against || !record.says_optimal()) continue;
    const auto best = board_beside(path, record.question.board);
    const UpperBound bound =
        (best ? store_row(folder, *best).upper_bound : upper_bound(record.question.board)).value();
    if (record.question.against == bound.value && record.value() >= bound.value) terms[n] = record.value();
  }
  return terms;
}

}  // namespace peaceable
