// JSON as text, within limits that no file of ours comes near.
#include <fmt/format.h>

#include <istream>

#include "peaceable/board/json.hpp"

namespace peaceable {
namespace {

// Follows the parser, builds nothing, and throws InputError at a limit.
class Limits final : public Json::json_sax_t {
 public:
  bool null() override { return count_value(); }
  bool boolean(bool /*value*/) override { return count_value(); }
  bool number_integer(number_integer_t /*value*/) override { return count_value(); }
  bool number_unsigned(number_unsigned_t /*value*/) override { return count_value(); }
  bool number_float(number_float_t /*value*/, const string_t& /*text*/) override { return count_value(); }
  bool string(string_t& /*value*/) override { return count_value(); }
  bool binary(binary_t& /*value*/) override { return count_value(); }
  bool start_object(size_t /*size*/) override { return open(); }
  bool start_array(size_t /*size*/) override { return open(); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }
  bool key(string_t& /*name*/) override { return within(++members_.back(), kMaxMembers); }
  bool parse_error(size_t /*position*/, const std::string& /*token*/,
                   const Json::exception& /*error*/) override {
    return false;
  }

 private:
  static constexpr size_t kMaxDepth = 64;
  static constexpr int kMaxValues = 1 << 21;
  static constexpr int kMaxMembers = 1 << 14;  // ordered objects look their keys up one by one

  static bool within(int count, int limit) {
    if (count > limit) throw InputError("JSON has too many values");
    return true;
  }

  bool count_value() { return within(++values_, kMaxValues); }

  bool open() {
    members_.push_back(0);
    if (members_.size() > kMaxDepth)
      throw InputError(fmt::format("JSON is nested deeper than {} levels", kMaxDepth));
    return count_value();
  }

  bool close() {
    members_.pop_back();
    return true;
  }

  std::vector<int> members_;  // of each open object or list
  int values_ = 0;
};

// A stream's view of a text, which tells how much has been read.
class TextBuffer final : public std::streambuf {
 public:
  explicit TextBuffer(std::string_view text) {
    char* const first = const_cast<char*>(text.data());
    setg(first, first, first + text.size());
  }

  size_t consumed() const { return gptr() - eback(); }
};

}  // namespace

JsonExtent json_extent(std::string_view text) {
  TextBuffer buffer(text);
  std::istream stream(&buffer);
  Limits limits;
  // Not being strict, the parser stops at the end of a value.
  const bool whole = Json::sax_parse(stream, &limits, Json::input_format_t::json, false);
  return {buffer.consumed(), whole};
}

Json parse_json(std::string_view text) {
  try {
    Limits limits;
    Json::sax_parse(text, &limits);  // before a tree is built
    return Json::parse(text);
  } catch (const Json::exception& error) {
    const std::string_view what = error.what();
    throw InputError(fmt::format("bad JSON: {:.200}", what.substr(what.find(']') + 2)));
  }
}

std::string json_text(const Json& json, int indent) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

}  // namespace peaceable
