#include "compiler/source/json/json_faults.h"

#include <algorithm>
#include <iterator>

#include "nlohmann/json.hpp"

namespace bijou::compiler {
namespace {

using Json = nlohmann::json;

// Tells how far the library has read, which its events do not.
struct TrackedIterator {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  reference operator*() const { return *at; }
  TrackedIterator& operator++() {
    *reached = ++at;
    return *this;
  }
  bool operator==(const TrackedIterator& other) const { return at == other.at; }

  const char* at;
  const char** reached;
};

// NOLINTBEGIN(readability-identifier-naming): the library names the events.
struct FaultListener {
  static bool null() { return true; }
  static bool boolean(bool) { return true; }
  static bool number_integer(int64_t) { return true; }
  static bool number_unsigned(uint64_t) { return true; }
  static bool number_float(double, const std::string&) { return true; }
  static bool string(std::string&) { return true; }
  static bool binary(Json::binary_t&) { return true; }
  static bool key(std::string&) { return true; }
  static bool start_object(size_t) { return true; }
  static bool start_array(size_t) { return true; }
  static bool end_object() { return true; }
  static bool end_array() { return true; }

  bool parse_error(size_t, const std::string&, const Json::exception& error) {
    // Without the library's own position, and its copy of the text.
    std::string_view text = error.what();
    text = text.substr(0, text.find("; last read"));
    for (const std::string_view before : {"] ", " - "}) {
      if (const size_t at = text.find(before); at != text.npos) {
        text.remove_prefix(at + before.size());
      }
    }
    cause = text.substr(0, 200);
    return false;
  }

  std::string cause;
};
// NOLINTEND(readability-identifier-naming)

}  // namespace

std::optional<JsonFault> FindJsonFault(std::string_view text) {
  const char* reached = text.data();
  FaultListener listener;
  if (Json::sax_parse(TrackedIterator{text.data(), &reached},
                      TrackedIterator{text.data() + text.size(), &reached},
                      &listener, Json::input_format_t::json, /*strict=*/true,
                      /*ignore_comments=*/true)) {
    return std::nullopt;
  }
  const auto bytes_read = static_cast<size_t>(reached - text.data());
  return JsonFault{std::max<size_t>(bytes_read, 1) - 1, listener.cause};
}

}  // namespace bijou::compiler
