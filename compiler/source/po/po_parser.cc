#include "compiler/source/po/po_parser.h"

#include <algorithm>
#include <charconv>
#include <utility>

#include "compiler/base/text.h"
#include "compiler/model/limits.h"
#include "compiler/model/values/scalar.h"
#include "compiler/source/common/text_file.h"

namespace bijou::compiler {
namespace {

class PoParser {
 public:
  PoParser(std::string_view path, Diagnostics& diagnostics)
      : path_(path), diagnostics_(diagnostics) {}

  std::vector<PoEntry> Parse(std::string_view text) && {
    const char* end = text.data() + text.size();
    for (const char* at = text.data(); at != end; at = SkipLineEnd(at, end)) {
      ++line_;
      line_start_ = std::exchange(at, FindLineEnd(at, end));
      for (rest_ = Trim({line_start_, at}); !rest_.empty();
           rest_ = Trim(rest_)) {
        if (rest_[0] == '#') {
          ParseComment(std::exchange(rest_, {}));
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
  // Reports the first fault of an entry, and skips the rest of the line.
  template <typename... Parts>
  void Fail(const Parts&... parts) {
    const size_t column =
        rest_.empty() ? 0 : static_cast<size_t>(rest_.data() - line_start_) + 1;
    if (!std::exchange(is_malformed_, true)) {
      diagnostics_.Error({path_, line_, column}, parts...);
    }
    rest_ = {};
  }

  void EndEntry() {
    if (entry_.line != 0 && !is_malformed_) {
      if (entry_.texts.empty() || needs_string_) {
        diagnostics_.Error({path_, entry_.line},
                           "this entry ends without its msgstr");
      } else {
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
    if (comment.starts_with("#,")) {
      for (const std::string_view flag : Split(comment, ',')) {
        entry_.is_fuzzy |= Trim(flag) == "fuzzy";
      }
    }
    constexpr std::string_view kKeyComment = "#. Key:";
    if (comment.starts_with(kKeyComment)) {
      entry_.unreal_keys.emplace_back(Trim(comment.substr(kKeyComment.size())));
    }
  }

  void ParseKeyword() {
    const std::string_view word =
        rest_.substr(0, FindAnyOf<' ', '\t', '"'>(rest_));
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
    rest_.remove_prefix(word.size());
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
      if (rest_[0] == '\\' && !ParseEscape()) {
        return Fail(Quoted(rest_.substr(0, 2)),
                    " is not a valid escape; write a backslash as \\\\");
      }
    }
    if (target_->find('\0', start) != target_->npos) {
      return Fail("the text holds a NUL, which would end it early");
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
  Diagnostics& diagnostics_;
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

std::vector<PoEntry> ParsePoEntries(std::string_view text,
                                    std::string_view path,
                                    Diagnostics& diagnostics) {
  return PoParser(path, diagnostics).Parse(text);
}

}  // namespace bijou::compiler
