// Descends recursively, which the limit on nesting makes safe. It only tells
// sound text from bad; json_faults.h then finds the words for a fault.

#include "compiler/source/json/json_parser.h"

#include <algorithm>
#include <list>
#include <optional>
#include <span>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "compiler/base/status.h"
#include "compiler/model/limits.h"
#include "compiler/source/json/json_faults.h"
#include "compiler/source/json/json_scanner.h"

namespace bijou::compiler {
namespace {

// Its functions return false to end the parse: with `status_` set, or else at a
// fault of syntax.
class JsonParser {
 public:
  JsonParser(std::string_view text, std::string_view path, TextPosition start,
             JsonVisitor& visitor)
      : text_(text), path_(path), visitor_(visitor), scanner_(text, start) {}

  absl::Status Parse() {
    if (const size_t nul = text_.find('\0'); nul != text_.npos) {
      Fail(scanner_.PositionOf(nul), "the text holds a NUL byte");
    } else if (Member whole;
               (!ParseValue(whole, 0) || scanner_.Peek() != '\0') &&
               status_.ok()) {
      const std::optional<JsonFault> fault = FindJsonFault(text_);
      if (!fault) return InternalError("sound JSON was refused in ", path_);
      Fail(
          scanner_.PositionOf(std::max(fault->offset, scanner_.token_offset())),
          "this is not JSON: ", fault->cause);
    }
    return status_;
  }

  bool ParsePiece(bool is_last) {
    if (text_.find('\0') != text_.npos) return false;
    if (is_last) return ParseElements(0) && scanner_.Peek() == '\0';
    // The last comma must be no part of a comment.
    while (!scanner_.is_at_end()) {
      if (Member row; !ParseValue(row, 1) || !scanner_.Take(',')) return false;
    }
    return true;
  }

 private:
  // Outside an object, it has no name.
  struct Member {
    std::string_view name;
    TextPosition position;
    bool is_object = false;
  };

  template <typename... Parts>
  bool Fail(TextPosition at, const Parts&... parts) {
    status_ = FileError(Place{path_, at.line, at.column}.ToString(), parts...);
    return false;
  }

  bool Check(absl::Status status) {
    if (status.ok()) return true;
    status_ = std::move(status);
    return false;
  }

  // Fills in the rest of `member`, whose name is given.
  bool ParseValue(Member& member, size_t depth) {
    const char first = scanner_.Peek();
    if (first == '\0') return false;
    member.position = scanner_.StartValue();
    member.is_object = first == '{';
    Value value = {.name = member.name, .origin = member.position};
    if (first != '{' && first != '[') {
      return TakeAtom(first, value) && Check(visitor_.Start(value, depth)) &&
             Check(visitor_.End(value.kind, depth));
    }
    // Rows and their cells take the first two levels.
    if (depth >= kMaxNesting + 2) {
      return Fail(value.origin, "the values nest more than ", kMaxNesting,
                  " deep");
    }
    value.kind = member.is_object ? Value::kRecord : Value::kList;
    return scanner_.Take(first) && Check(visitor_.Start(value, depth)) &&
           (member.is_object ? ParseMembers(depth) : ParseElements(depth)) &&
           Check(visitor_.End(value.kind, depth));
  }

  bool TakeAtom(char first, Value& value) {
    if (first == 'n') return scanner_.TakeWord("null").has_value();
    const std::optional<std::string_view> text =
        first == '"'   ? scanner_.TakeString(buffer_)
        : first == 't' ? scanner_.TakeWord("true")
        : first == 'f' ? scanner_.TakeWord("false")
                       : scanner_.TakeNumber(buffer_);
    if (!text) return false;
    value.kind = first == '"' ? Value::kText : Value::kBare;
    value.text = {text->data(), text->size()};
    return true;
  }

  bool TakeClosing(char bracket) {
    if (scanner_.Peek() != bracket) return false;
    scanner_.StartToken();
    return scanner_.Take(bracket);
  }

  bool ParseElements(size_t depth) {
    if (TakeClosing(']')) return true;
    do {
      if (Member element; !ParseValue(element, depth + 1)) return false;
    } while (scanner_.Take(','));
    return TakeClosing(']');
  }

  bool ParseMembers(size_t depth) {
    if (TakeClosing('}')) return true;
    const size_t first = members_.size();
    const size_t first_escaped = escaped_names_.size();
    do {
      if (scanner_.Peek() != '"') return false;
      scanner_.StartToken();
      const std::optional<std::string_view> name = scanner_.TakeString(buffer_);
      if (!name || !scanner_.Take(':')) return false;
      Member member;
      member.name = {name->data(), name->size()};
      if (name->data() == buffer_.data()) {
        member.name = escaped_names_.emplace_back(*name);
      }
      if (!ParseValue(member, depth + 1)) return false;
      members_.push_back(member);
    } while (scanner_.Take(','));
    if (!TakeClosing('}') ||
        !CheckNames(std::span(members_).subspan(first), depth)) {
      return false;
    }
    members_.resize(first);
    while (escaped_names_.size() > first_escaped) escaped_names_.pop_back();
    return true;
  }

  // For a few members, comparing all pairs is quicker than sorting.
  static bool AreFewAndDistinct(std::span<const Member> members) {
    constexpr size_t kFew = 32;
    if (members.size() > kFew) return false;
    for (size_t i = 1; i < members.size(); ++i) {
      const std::string_view name = members[i].name;
      for (const Member& earlier : members.first(i)) {
        if (earlier.name.size() == name.size() &&
            (name.empty() || earlier.name.back() == name.back()) &&
            earlier.name == name) {
          return false;
        }
      }
    }
    return true;
  }

  bool CheckNames(std::span<Member> members, size_t depth) {
    if (AreFewAndDistinct(members)) return true;
    std::sort(members.begin(), members.end(),
              [](const Member& a, const Member& b) {
                return std::tie(a.name, a.position.line, a.position.column) <
                       std::tie(b.name, b.position.line, b.position.column);
              });
    const auto twice = std::adjacent_find(
        members.begin(), members.end(),
        [](const Member& a, const Member& b) { return a.name == b.name; });
    // The outermost object's members may be rows, for which there is a policy.
    if (twice == members.end() || (depth == 0 && twice->is_object)) return true;
    return Fail(twice[1].position, "the object has two members called ",
                Quoted(twice->name));
  }

  std::string_view text_;
  std::string_view path_;
  JsonVisitor& visitor_;
  JsonScanner scanner_;
  std::string buffer_;           // For the last token.
  std::vector<Member> members_;  // Of all the open objects.
  // Those of their names that are no part of the text.
  std::list<std::string> escaped_names_;
  absl::Status status_;
};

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
  const TextPosition start = {static_cast<uint32_t>(first_line), 1};
  return JsonParser(text, path, start, visitor).Parse();
}

bool ParseJsonPiece(const JsonPiece& piece, JsonVisitor& visitor) {
  return JsonParser(piece.text, "", piece.start, visitor)
      .ParsePiece(piece.is_last);
}

}  // namespace bijou::compiler
