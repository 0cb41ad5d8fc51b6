#include "compiler/source/json/json_parser.h"

#include <algorithm>
#include <iterator>
#include <string>
#include <utility>

#include "bijou/internal/compiler.h"
#include "compiler/base/status.h"
#include "compiler/model/limits.h"
#include "compiler/model/values/unreal_text.h"
#include "compiler/source/common/text_file.h"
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
class TreeBuilder {
 public:
  using Take = absl::FunctionRef<absl::Status(JsonNode, bool)>;

  TreeBuilder(std::string_view text, std::string_view path, uint64_t first_line,
              Take take)
      : text_(text),
        path_(path),
        take_(take),
        reached_(text.data()),
        consumed_(text.data()),
        counted_(text.data()),
        position_{static_cast<uint32_t>(first_line), 1} {}

  absl::Status Parse() {
    const char* end = text_.data() + text_.size();
    // The library would take a NUL for the end.
    if (const char* nul = std::find(text_.data(), end, '\0'); nul != end) {
      Fail(PositionOf(nul), "the text holds a NUL byte");
      return status_;
    }
    Json::sax_parse(TrackedIterator{text_.data(), &reached_},
                    TrackedIterator{end, &reached_}, this,
                    Json::input_format_t::json, /*strict=*/true,
                    /*ignore_comments=*/true);
    return status_;
  }

  bool null() { return AddAtom({}); }
  bool boolean(bool value) {
    return AddAtom({Value::kBare, value ? "true" : "false"});
  }
  bool number_integer(int64_t value) {
    return AddAtom({Value::kBare, Cat(value)});
  }
  bool number_unsigned(uint64_t value) {
    return AddAtom({Value::kBare, Cat(value)});
  }
  bool number_float(double, std::string digits) {
    // In a cell, "12e4" would count as a hexadecimal code.
    const size_t exponent = digits.find_first_of("eE") + 1;
    if (exponent != 0 && digits[exponent] != '-' && digits[exponent] != '+') {
      digits.insert(exponent, "+");
    }
    return AddAtom({Value::kBare, std::move(digits)});
  }
  bool string(std::string& text) {
    return AddAtom(ReadExportedString(std::move(text)));
  }
  static bool binary(Json::binary_t&) { return false; }
  bool key(std::string& name) {
    NextToken();
    name_ = std::move(name);
    return true;
  }
  bool start_object(size_t) { return Open(Value::kRecord); }
  bool start_array(size_t) { return Open(Value::kList); }
  bool end_object() { return CheckMembers() && Close(); }
  bool end_array() { return Close(); }

  bool parse_error(size_t, const std::string&, const Json::exception& error) {
    // Without the library's own position, and its copy of the text.
    std::string_view cause = error.what();
    cause = cause.substr(0, cause.find("; last read"));
    for (const std::string_view before : {"] ", " - "}) {
      if (const size_t at = cause.find(before); at != cause.npos) {
        cause.remove_prefix(at + before.size());
      }
    }
    return Fail(PositionOf(std::max(reached_ - 1, counted_)),
                "this is not JSON: ", cause.substr(0, 200));
  }

 private:
  // Cells are at most this deep, in {"rows": {"key": {"column": ...}}}.
  static constexpr size_t kPlacedDepth = 3;

  template <typename... Parts>
  bool Fail(TextPosition at, const Parts&... parts) {
    status_ = FileError(Place{path_, at.line, at.column}.ToString(), parts...);
    return false;
  }

  // Counts on from the last position that was asked for.
  TextPosition PositionOf(const char* at) {
    BIJOU_ASSERT(at >= counted_);
    for (; counted_ < at; ++counted_) {
      if (IsLineEnd(*counted_)) {
        const bool ends_pair = *counted_ == '\n' && counted_ != text_.data() &&
                               counted_[-1] == '\r';
        position_ = {position_.line + !ends_pair, 1};
      } else {
        position_.column += (*counted_ & 0xc0) != 0x80;
      }
    }
    return position_;
  }

  // Where the token that was just read starts.
  TextPosition NextToken() {
    const char* start = std::exchange(consumed_, reached_);
    constexpr std::string_view kBetween = " \t\r\n,:";
    while (start + 1 < reached_ && kBetween.find(*start) != kBetween.npos) {
      ++start;
    }
    return PositionOf(start);
  }

  JsonNode Start(Value value) {
    value.name = std::exchange(name_, {});
    return {std::move(value), {NextToken()}};
  }

  bool AddAtom(Value value) { return Finish(Start(std::move(value))); }

  bool Open(Value::Kind kind) {
    open_.push_back(Start({kind}));
    return open_.size() <= kMaxNesting + 2 ||
           Fail(open_.back().places.start, "the values nest more than ",
                kMaxNesting, " deep");
  }

  bool CheckMembers() {
    const JsonNode& object = open_.back();
    std::vector<std::pair<std::string_view, size_t>> names;
    for (const Value& member : object.value.children) {
      names.emplace_back(member.name, names.size());
    }
    std::sort(names.begin(), names.end());
    const auto twice = std::adjacent_find(
        names.begin(), names.end(),
        [](const auto& a, const auto& b) { return a.first == b.first; });
    // The outermost object's members may be rows, for which there is a policy.
    if (twice == names.end() ||
        (open_.size() == 1 &&
         object.value.children[twice->second].kind == Value::kRecord)) {
      return true;
    }
    const auto& places = object.places.children;
    return Fail(
        places.empty() ? object.places.start : places[twice[1].second].start,
        "the object has two members called ", Quoted(twice->first));
  }

  bool Close() {
    NextToken();
    JsonNode node = std::move(open_.back());
    open_.pop_back();
    return (open_.empty() && node.value.kind == Value::kList) ||
           Finish(std::move(node));
  }

  bool Finish(JsonNode node) {
    if (open_.empty() ||
        (open_.size() == 1 && open_[0].value.kind == Value::kList)) {
      status_ = take_(std::move(node), !open_.empty());
      return status_.ok();
    }
    open_.back().value.children.push_back(std::move(node.value));
    if (open_.size() <= kPlacedDepth) {
      open_.back().places.children.push_back(std::move(node.places));
    }
    return true;
  }

  std::string_view text_;
  std::string_view path_;
  Take take_;
  const char* reached_;   // By the library.
  const char* consumed_;  // By the last event.
  const char* counted_;   // Into `position_`.
  TextPosition position_;
  std::vector<JsonNode> open_;
  std::string name_;
  absl::Status status_;
};
// NOLINTEND(readability-identifier-naming)

}  // namespace

bool IsJson(std::string_view text) {
  return ParseJson(text, "", 1,
                   [](const JsonNode&, bool) { return absl::OkStatus(); })
      .ok();
}

absl::Status ParseJson(std::string_view text, std::string_view path,
                       uint64_t first_line,
                       absl::FunctionRef<absl::Status(JsonNode, bool)> take) {
  return TreeBuilder(text, path, first_line, take).Parse();
}

}  // namespace bijou::compiler
