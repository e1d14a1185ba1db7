#include "host/engine/store/record_files.hpp"

#include <fmt/format.h>

#include "peaceable/read/text.hpp"
#include "peaceable/search/json.hpp"

namespace peaceable {
namespace {

std::string ledger_name(const proof::Question& question) {
  return fmt::format("torus-{:03}-{}-{}-{}.proving", question.n, question.first_only ? "find" : "count",
                     question.target, question.seed);
}

std::filesystem::path note_path(const std::filesystem::path& file) {
  return private_folder_of(file.parent_path()) / (file.filename().string() + ".replayed");
}

std::string note_text(const std::filesystem::path& file, std::string_view text) {
  return text_checksum(std::filesystem::canonical(file).string().append(text)) + "\n";
}

}  // namespace

std::optional<proof::Ledger> load_ledger(const Store& store, const proof::Question& question) {
  std::optional<proof::Ledger> ledger;
  store.read_private(ledger_name(question),
                     [&](const std::string& text) { ledger = proof::Ledger::load(question, text); });
  return ledger;
}

void save_ledger(const Store& store, const proof::Question& question, const std::string& text) {
  store.write(private_folder_of(store.folder()) / ledger_name(question), text);
}

void save_record(const Store& store, const proof::Record& record) {
  const std::string text = proof::record_text(record);
  const std::filesystem::path file = store.folder() / record.file_name();
  store.write(file, text);
  note_replayed(file, text);
}

void note_replayed(const std::filesystem::path& file, std::string_view text) {
  const std::filesystem::path whole = std::filesystem::absolute(file);
  Store(whole.parent_path(), nullptr).write(note_path(whole), note_text(whole, text));
}

TableRow store_row(const std::filesystem::path& folder, const Certificate& certificate) {
  TableRow row = table_row(certificate);
  const std::filesystem::path file = folder / proof::optimality_file_name(row.board.n);
  if (!row.board.odd_torus() || !std::filesystem::is_regular_file(file)) return row;
  try {
    const std::string text = read_file(file);
    const proof::Record record = proof::parse_record(decode_text(text));
    const int value = record.best.value();
    const bool news = value >= row.value() && value < row.upper_bound.value().value;
    if (!record.says_optimal() || record.best.board() != row.board || !news) return row;
    if (std::filesystem::exists(note_path(file)) && read_file(note_path(file)) == note_text(file, text)) {
      row.upper_bound = {value, kOwnProof};
    } else {
      row.claimed_bound = value;
    }
  } catch (const std::runtime_error&) {
    return row;  // `verify` says what is wrong with it
  }
  return row;
}

}  // namespace peaceable
