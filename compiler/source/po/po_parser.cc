#include "compiler/source/po/po_parser.h"

#include <algorithm>
#include <charconv>
#include <utility>

#include "absl/strings/str_split.h"
#include "bijou/key.h"
#include "compiler/base/text.h"
#include "compiler/base/warnings.h"
#include "compiler/model/limits.h"
#include "compiler/model/values/scalar.h"
#include "compiler/source/common/text_file.h"

namespace bijou::compiler {
namespace {

class PoParser {
 public:
  enum Goal { kAllEntries, kHeader };

  PoParser(std::string_view path, Goal goal, Diagnostics& diagnostics)
      : path_(path), goal_(goal), diagnostics_(diagnostics) {}

  std::vector<PoEntry> Parse(std::string_view text) && {
    next_line_ = text.data();
    end_ = text.data() + text.size();
    while (next_line_ != end_ && (goal_ == kAllEntries || entries_.empty())) {
      for (NextLine(); SkipSpaces();) {
        if (rest_[0] == '#') {
          ParseComment(Trim(std::exchange(rest_, {})));
        } else if (rest_[0] == '"') {
          ParseString();
        } else {
          ParseKeyword();
        }
      }
    }
    EndEntry();
    return std::move(entries_);
  }

 private:
  void NextLine() {
    ++line_;
    line_start_ = next_line_;
    const char* line_end = FindLineEnd(line_start_, end_);
    rest_ = {line_start_, line_end};
    next_line_ = SkipLineEnd(line_end, end_);
  }

  // Returns whether the line goes on. A backslash at its end only joins it to
  // the next.
  bool SkipSpaces() {
    rest_.remove_prefix(
        std::min(rest_.find_first_not_of(" \t\f\v"), rest_.size()));
    return !rest_.empty() && rest_ != "\\";
  }

  // For what is read here, although msgfmt would not have it.
  void WarnOfFormat(std::string_view text) {
    diagnostics_.Warning(Warn::kPoFormat, {path_, line_}, text);
  }

  // Reports the first fault of an entry, and skips the rest of the line.
  template <typename... Parts>
  void Fail(const Parts&... parts) {
    const size_t column =
        rest_.empty() ? 0 : static_cast<size_t>(rest_.data() - line_start_) + 1;
    if (goal_ == kAllEntries && !std::exchange(is_malformed_, true)) {
      diagnostics_.Error({path_, line_, column}, parts...);
    }
    // A line of the header that is cut short must not run into the next.
    if (goal_ == kHeader && target_ != nullptr) *target_ += '\n';
    rest_ = {};
  }

  void EndEntry() {
    if (entry_.line != 0 && !is_malformed_) {
      if (entry_.texts.empty() || needs_string_) {
        diagnostics_.Error({path_, entry_.line},
                           "this entry ends without its msgstr");
      } else if (goal_ == kAllEntries || entry_.is_header()) {
        entries_.push_back(std::move(entry_));
      }
    }
    entry_ = {};
    target_ = nullptr;
    needs_string_ = is_malformed_ = false;
  }

  void ParseComment(std::string_view comment) {
    // The flags before an obsolete entry are its own.
    if (!entry_.texts.empty() || is_malformed_ || comment.starts_with("#~")) {
      EndEntry();
    }
    if (entry_.line != 0) {
      WarnOfFormat("msgfmt refuses a comment inside an entry; move it up");
    }
    if (comment.starts_with("#,") || comment.starts_with("#!")) {
      for (const absl::string_view flag :
           absl::StrSplit(ToAbsl(comment.substr(2)),
                          absl::ByAnyChar(", \t\f\v"), absl::SkipEmpty())) {
        entry_.flags.emplace_back(flag);
      }
    }
    constexpr std::string_view kKeyComment = "#. Key:";
    if (comment.starts_with(kKeyComment)) {
      entry_.keys.emplace_back(Trim(comment.substr(kKeyComment.size())));
    }
    entry_.has_unreal_comment |= comment.starts_with("#. Key:\t") ||
                                 comment.starts_with("#. SourceLocation:");
  }

  // The keyword that starts the rest of the line, with "msgstr [ 01 ]" spelled
  // as "msgstr[1]". Sets `size` to how much of the line it takes.
  std::string PeekAtKeyword(size_t& size) const {
    constexpr std::string_view kText = "msgstr";
    if (rest_.starts_with(kText)) {
      const size_t open = rest_.find_first_not_of(" \t", kText.size());
      if (open != rest_.npos && rest_[open] == '[') {
        const size_t close = rest_.find_first_not_of(" \t0123456789", open + 1);
        if (close != rest_.npos && rest_[close] == ']') {
          std::string_view index =
              Trim(rest_.substr(open + 1, close - open - 1));
          while (index.size() > 1 && index[0] == '0') index.remove_prefix(1);
          size = close + 1;
          return Cat(kText, "[", index, "]");
        }
      }
    }
    size = std::min(FindAnyOf<' ', '\t', '\f', '\v', '"'>(rest_), rest_.size());
    return Cat(rest_.substr(0, size));
  }

  void ParseKeyword() {
    size_t size = 0;
    const std::string word = PeekAtKeyword(size);
    if (word == "domain" && (entry_.line == 0 || !entry_.texts.empty())) {
      EndEntry();
      WarnOfFormat(
          "this domain is ignored, as by msgfmt -o; give each its own file");
      rest_ = {};
      return;
    }
    const bool starts_entry = word == "msgctxt" || word == "msgid";
    if (starts_entry && (!entry_.texts.empty() || entry_.id || is_malformed_)) {
      EndEntry();
    }
    if (needs_string_) {
      return Fail("a quoted string is missing before ", Quoted(word));
    }
    if (entry_.line == 0) entry_.line = line_;
    const std::string next_text =
        entry_.plural_id ? Cat("msgstr[", entry_.texts.size(), "]") : "msgstr";
    if (word == "msgctxt" && !entry_.context) {
      target_ = &entry_.context.emplace();
    } else if (word == "msgid") {
      target_ = &entry_.id.emplace();
    } else if (word == "msgid_plural" && entry_.id && !entry_.plural_id &&
               entry_.texts.empty()) {
      target_ = &entry_.plural_id.emplace();
    } else if (entry_.id && word == next_text &&
               (entry_.plural_id || entry_.texts.empty())) {
      if (entry_.texts.empty()) entry_.text_line = line_;
      target_ = &entry_.texts.emplace_back();
    } else {
      return Fail(Quoted(word), " is out of place; ",
                  entry_.id && (entry_.plural_id || entry_.texts.empty())
                      ? next_text
                      : "msgid",
                  " should come next");
    }
    needs_string_ = true;
    rest_.remove_prefix(size);
  }

  void ParseString() {
    if (target_ == nullptr) return Fail("this string follows no keyword");
    needs_string_ = false;
    const size_t start = target_->size();
    for (rest_.remove_prefix(1); !rest_.starts_with('"');) {
      const size_t plain = FindAnyOf<'\\', '"'>(rest_);
      if (plain == rest_.npos) {
        return Fail("the string is not closed on its line");
      }
      *target_ += rest_.substr(0, plain);
      rest_.remove_prefix(plain);
      if (rest_ == "\\" && next_line_ != end_) {
        NextLine();
      } else if (rest_[0] == '\\' && !ParseEscape()) {
        return Fail(Quoted(rest_.substr(0, 2)),
                    " is not a valid escape; write a backslash as \\\\");
      }
    }
    if (target_->find('\0', start) != target_->npos) {
      return Fail("the text holds a NUL, which would end it early");
    }
    if (target_->find(kContextSeparator, start) != target_->npos) {
      WarnOfFormat(
          "msgfmt refuses the byte 4, which separates a msgctxt from its "
          "msgid; remove it");
    }
    if (target_->size() > kMaxCellBytes) {
      return Fail("this text is larger than ", kMaxCellBytes >> 20, " MiB");
    }
    rest_.remove_prefix(1);
  }

  bool ParseEscape() {
    constexpr std::string_view kLetters = "abfnrtv\\\"'?";
    constexpr std::string_view kMeanings = "\a\b\f\n\r\t\v\\\"'?";
    if (rest_.size() < 2) return false;
    if (const size_t known = kLetters.find(rest_[1]); known != kLetters.npos) {
      if (rest_[1] == '\'' || rest_[1] == '?') {
        WarnOfFormat(R"(msgfmt refuses \' and \?; remove the backslash)");
      }
      *target_ += kMeanings[known];
      rest_.remove_prefix(2);
      return true;
    }
    const bool is_hex = rest_[1] == 'x';
    const std::string_view digits =
        is_hex ? rest_.substr(2) : rest_.substr(1, 3);
    uint8_t byte = 0;
    const auto [stop, error] = std::from_chars(
        digits.data(), digits.data() + digits.size(), byte, is_hex ? 16 : 8);
    if (error != std::errc()) return false;
    *target_ += static_cast<char>(byte);
    rest_.remove_prefix(static_cast<size_t>(stop - rest_.data()));
    return true;
  }

  std::string_view path_;
  Goal goal_;
  Diagnostics& diagnostics_;
  const char* next_line_ = nullptr;
  const char* end_ = nullptr;
  uint64_t line_ = 0;
  const char* line_start_ = nullptr;
  std::string_view rest_;  // Of the line.
  std::vector<PoEntry> entries_;
  PoEntry entry_;
  std::string* target_ = nullptr;  // What the next string continues.
  bool needs_string_ = false;
  bool is_malformed_ = false;
};

}  // namespace

bool PoEntry::HasFlag(std::string_view flag) const {
  return std::find(flags.begin(), flags.end(), flag) != flags.end();
}

std::vector<PoEntry> ParsePoEntries(std::string_view text,
                                    std::string_view path,
                                    Diagnostics& diagnostics) {
  return PoParser(path, PoParser::kAllEntries, diagnostics).Parse(text);
}

std::string PeekAtPoHeader(std::string_view bytes) {
  Diagnostics ignored;
  const std::vector<PoEntry> found =
      PoParser("", PoParser::kHeader, ignored).Parse(bytes);
  return found.empty() ? "" : found[0].texts[0];
}

std::string_view HeaderField(std::string_view header, std::string_view name) {
  for (const std::string_view line : Split(header, '\n')) {
    const size_t colon = line.find(':');
    if (colon != line.npos &&
        EqualsIgnoreCase(Trim(line.substr(0, colon)), name)) {
      return Trim(line.substr(colon + 1));
    }
  }
  return {};
}

}  // namespace bijou::compiler
