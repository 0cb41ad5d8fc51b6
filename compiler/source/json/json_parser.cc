#include "compiler/source/json/json_parser.h"

#include <algorithm>
#include <iterator>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "bijou/internal/compiler.h"
#include "compiler/base/status.h"
#include "compiler/model/limits.h"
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
class EventReader {
 public:
  EventReader(std::string_view text, std::string_view path, uint64_t first_line,
              JsonVisitor& visitor)
      : text_(text),
        path_(path),
        visitor_(visitor),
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
    return AddAtom({Value::kBare, digits});
  }
  bool string(std::string& text) { return AddAtom({Value::kText, text}); }
  static bool binary(Json::binary_t&) { return false; }
  bool key(std::string& name) {
    NextToken();
    members_.push_back({std::move(name)});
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
  struct Parent {
    Value::Kind kind;
    size_t first_member;
  };

  struct Member {
    std::string name;
    TextPosition position = {};
    bool is_object = false;
  };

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

  bool Start(Value value) {
    value.origin = NextToken();
    if (!open_.empty() && open_.back().kind == Value::kRecord) {
      Member& member = members_.back();
      member.position = value.origin;
      member.is_object = value.kind == Value::kRecord;
      value.name = member.name;
    }
    // Rows and their cells take the first two levels.
    if (value.kind >= Value::kList && open_.size() >= kMaxNesting + 2) {
      return Fail(value.origin, "the values nest more than ", kMaxNesting,
                  " deep");
    }
    status_ = visitor_.Start(value, open_.size());
    return status_.ok();
  }

  bool End(Value::Kind kind) {
    status_ = visitor_.End(kind, open_.size());
    return status_.ok();
  }

  bool AddAtom(const Value& value) { return Start(value) && End(value.kind); }

  bool Open(Value::Kind kind) {
    if (!Start({kind})) return false;
    open_.push_back({kind, members_.size()});
    return true;
  }

  bool CheckMembers() {
    const auto first =
        members_.begin() + static_cast<ptrdiff_t>(open_.back().first_member);
    std::sort(first, members_.end(), [](const Member& a, const Member& b) {
      return std::tie(a.name, a.position.line, a.position.column) <
             std::tie(b.name, b.position.line, b.position.column);
    });
    const auto twice = std::adjacent_find(
        first, members_.end(),
        [](const Member& a, const Member& b) { return a.name == b.name; });
    // The outermost object's members may be rows, for which there is a policy.
    if (twice == members_.end() || (open_.size() == 1 && twice->is_object)) {
      return true;
    }
    return Fail(twice[1].position, "the object has two members called ",
                Quoted(twice->name));
  }

  bool Close() {
    NextToken();
    const Parent parent = open_.back();
    open_.pop_back();
    members_.resize(parent.first_member);
    return End(parent.kind);
  }

  std::string_view text_;
  std::string_view path_;
  JsonVisitor& visitor_;
  const char* reached_;   // By the library.
  const char* consumed_;  // By the last event.
  const char* counted_;   // Into `position_`.
  TextPosition position_;
  std::vector<Parent> open_;
  std::vector<Member> members_;  // Of all the open objects.
  absl::Status status_;
};
// NOLINTEND(readability-identifier-naming)

}  // namespace

bool IsJson(std::string_view text) {
  struct : JsonVisitor {
    absl::Status Start(const Value&, size_t) override {
      return absl::OkStatus();
    }
  } idle;
  return ParseJson(text, "", 1, idle).ok();
}

absl::Status ParseJson(std::string_view text, std::string_view path,
                       uint64_t first_line, JsonVisitor& visitor) {
  return EventReader(text, path, first_line, visitor).Parse();
}

}  // namespace bijou::compiler
