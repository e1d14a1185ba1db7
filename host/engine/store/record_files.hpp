// A store's proofs: their progress, their records, and which records have been run here.
#pragma once

#include "host/engine/store/store.hpp"
#include "peaceable/publish/table.hpp"
#include "proof/record.hpp"

namespace peaceable {

std::optional<proof::Ledger> load_ledger(const Store& store, const proof::Question& question);
void save_ledger(const Store& store, const proof::Question& question, const std::string& text);
void save_record(const Store& store, const proof::Record& record);

// Notes that all of the record in this file has been replayed. The note names the folder, so a copy is a
// claim again.
void note_replayed(const std::filesystem::path& file, std::string_view text);

// A board's row, with what its folder's proof record adds. One that cannot be read adds nothing.
TableRow store_row(const std::filesystem::path& folder, const Certificate& certificate);

}  // namespace peaceable
