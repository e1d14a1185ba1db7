#include "tests/machine_code/listing.hpp"

#include <sstream>

#include "peaceable/errors.hpp"

namespace peaceable::machine {
namespace {

// Each section's lines, without their indentation and addresses.
std::map<std::string, std::vector<std::string>> read_sections(std::istream& listing) {
  std::map<std::string, std::vector<std::string>> sections;
  std::vector<std::string>* lines = &sections[""];
  for (std::string line; std::getline(listing, line);) {
    if (const size_t address = line.find("*/"); address != std::string::npos) line.erase(0, address + 2);
    line.erase(0, line.find_first_not_of(" \t"));
    if (line.starts_with(".section\t")) {
      const size_t name = line.find('.', 1);
      lines = &sections[line.substr(name, line.find(',') - name)];
    } else if (!line.empty() && !line.starts_with("//")) {
      lines->push_back(line);
    }
  }
  return sections;
}

std::vector<uint8_t> read_bytes(const std::vector<std::string>& lines) {
  std::vector<uint8_t> bytes;
  for (const std::string& line : lines) {
    std::istringstream words(line);
    std::string word;
    words >> word;
    if (word == ".byte") {
      while (words >> word) bytes.push_back(static_cast<uint8_t>(std::stoi(word, nullptr, 16)));
    } else if (word != ".align" && word != ".sectionflags" && !word.ends_with(':')) {
      throw FaultError("unknown constant `" + line + "`");
    }
  }
  return bytes;
}

// A kernel's registers are its attribute of code 0x2f.
int registers_among(const std::vector<std::string>& attributes, const std::string& kernel) {
  bool is_count = false;
  for (size_t i = 0; i + 1 < attributes.size(); ++i) {
    if (attributes[i].starts_with(".byte")) is_count = attributes[i].ends_with("0x04, 0x2f");
    if (is_count && attributes[i].ends_with("index@(" + kernel + ")"))
      return std::stoi(attributes[i + 1].substr(attributes[i + 1].find("0x")), nullptr, 16);
  }
  throw FaultError("the listing does not give the registers of " + kernel);
}

int architecture_in(const std::vector<std::string>& heading) {
  for (const std::string& line : heading) {
    if (line.starts_with(".target")) return std::stoi(line.substr(line.find("sm_") + 3));
  }
  throw FaultError("the listing names no architecture");
}

Routine read_routine(const std::vector<std::string>& lines) {
  Routine routine;
  Labels labels;
  std::vector<std::string> texts;
  for (const std::string& line : lines) {
    if (line.ends_with(':')) {
      labels[line.substr(0, line.size() - 1)] = static_cast<int>(texts.size());
    } else if (!line.starts_with('.')) {
      texts.push_back(line.substr(0, line.find(';')));
    }
  }
  for (const std::string& text : texts) routine.code.push_back(decode(text, labels));
  return routine;
}

}  // namespace

std::map<std::string, Routine> read_listing(std::istream& listing) {
  const std::string prefix = ".text.";
  auto sections = read_sections(listing);
  std::map<std::string, Routine> routines;
  for (const auto& [section, lines] : sections) {
    if (!section.starts_with(prefix)) continue;
    const std::string name = section.substr(prefix.size());
    Routine& routine = routines[name] = read_routine(lines);
    routine.sm = architecture_in(sections.at(""));
    routine.registers = registers_among(sections.at(".nv.info"), name);
    if (const auto literals = sections.find(".nv.constant2." + name); literals != sections.end())
      routine.literals = read_bytes(literals->second);
  }
  if (routines.empty()) throw FaultError("the listing holds no kernel");
  return routines;
}

}  // namespace peaceable::machine
