#include "compiler/source/xlsx/workbook.h"

#include <deque>
#include <map>
#include <optional>
#include <utility>

#include "absl/functional/function_ref.h"
#include "absl/strings/str_replace.h"
#include "compiler/base/paths.h"
#include "compiler/base/status.h"
#include "compiler/model/limits.h"
#include "compiler/model/values/scalar.h"

namespace bijou::compiler {
namespace {

using Attributes = XmlHandler::Attributes;

// What is kept of each takes far more memory than its tag takes in the part.
constexpr size_t kMaxSharedStrings = 32'000'000;
constexpr size_t kMaxSmallPartTags = 4'000'000;

// For the small parts, in which only the attributes matter.
absl::Status ForEachElement(
    ZippedXml& archive, const std::string& part,
    absl::FunctionRef<void(std::string_view, const Attributes&)> visit) {
  struct Handler : XmlHandler {
    explicit Handler(decltype(visit) function) : call(function) {}
    absl::Status Start(std::string_view name,
                       const Attributes& attributes) override {
      call(name, attributes);
      return ++tags > kMaxSmallPartTags ? absl::CancelledError()
                                        : absl::OkStatus();
    }
    decltype(visit) call;
    size_t tags = 0;
  } handler(visit);
  absl::Status status = archive.Read(part, handler);
  if (handler.tags <= kMaxSmallPartTags) return status;
  return FileError(archive.path(), "the part ", Quoted(part), " has more than ",
                   WithCommas(kMaxSmallPartTags),
                   " tags; copy the sheet into a new workbook");
}

struct Relationship {
  std::string type;  // The last word of its address.
  std::string part;
};
using Relationships = std::map<std::string, Relationship, std::less<>>;

// The name in the archive of `target`, which may start at the root or in
// `folder`, and may go up.
std::string PartName(std::string_view folder, std::string_view target) {
  const std::string forward = WithForwardSlashes(target, PathStyle::kWindows);
  const std::string path =
      Cat(forward.starts_with('/') ? "" : folder, "/", forward);
  std::string name;
  for (const std::string_view step : Split(path, '/')) {
    if (step == "..") {
      name.resize(FolderOf(name, PathStyle::kPosix).size());
    } else if (!step.empty() && step != ".") {
      name = JoinPath(name, step, PathStyle::kPosix);
    }
  }
  return name;
}

absl::StatusOr<Relationships> ReadRelationships(ZippedXml& archive,
                                                std::string_view part) {
  Relationships all;
  const std::string_view folder = FolderOf(part, PathStyle::kPosix);
  BIJOU_RETURN_IF_ERROR(ForEachElement(
      archive,
      PartName(folder,
               Cat("_rels/", FileNameOf(part, PathStyle::kPosix), ".rels")),
      [&](std::string_view name, const Attributes& attributes) {
        if (name != "Relationship") return;
        const std::string_view type = attributes["Type"];
        all[Cat(attributes["Id"])] = {Cat(type.substr(type.rfind('/') + 1)),
                                      PartName(folder, attributes["Target"])};
      }));
  return all;
}

std::optional<std::string> PartOfType(const Relationships& all,
                                      std::string_view type) {
  for (const auto& [id, relationship] : all) {
    if (relationship.type == type) return relationship.part;
  }
  return std::nullopt;
}

absl::StatusOr<std::vector<NumberFormat>> ReadStyles(ZippedXml& archive,
                                                     const std::string& part) {
  std::map<std::string, NumberFormat, std::less<>> custom;
  std::vector<NumberFormat> styles;
  std::string list;
  BIJOU_RETURN_IF_ERROR(ForEachElement(
      archive, part, [&](std::string_view name, const Attributes& attributes) {
        if (name == "numFmts" || name == "cellXfs" || name == "cellStyleXfs" ||
            name == "dxfs") {
          list = name;
        }
        const std::string_view id = attributes["numFmtId"];
        if (name == "numFmt" && list == "numFmts") {
          custom[Cat(id)] = NumberFormat::FromCode(attributes["formatCode"]);
        } else if (name == "xf" && list == "cellXfs") {
          const auto found = custom.find(id);
          styles.push_back(found != custom.end()
                               ? found->second
                               : NumberFormat::BuiltIn(ParseSmallNumber(id)));
        }
      }));
  return styles;
}

class SharedStrings : public XmlHandler {
 public:
  SharedStrings(std::string_view path, std::deque<std::string>& out)
      : path_(path), out_(out) {}

  absl::Status Start(std::string_view name,
                     const Attributes& attributes) override {
    text_.Start(name, attributes);
    return absl::OkStatus();
  }
  absl::Status End(std::string_view name, std::string_view text) override {
    text_.End(name, text);
    if (text_.size() > kMaxCellBytes) {
      return FileError(path_, "a cell is larger than ", kMaxCellBytes >> 20,
                       " MiB");
    }
    if (name == "si") out_.push_back(text_.Take());
    if (out_.size() > kMaxSharedStrings) {
      return FileError(path_, "a workbook may have at most ",
                       WithCommas(kMaxSharedStrings), " different texts");
    }
    return absl::OkStatus();
  }

 private:
  std::string_view path_;
  std::deque<std::string>& out_;
  RichText text_;
};

// Some writers forget xml:space, so only space with a line end in it is layout.
std::string_view WithoutIndentation(std::string_view text) {
  const std::string_view inner = StripSpace(text);
  if (inner.empty()) return text.find('\n') == text.npos ? text : inner;
  const std::string_view before(text.data(), inner.data());
  const std::string_view after = text.substr(before.size() + inner.size());
  if (before.find('\n') != before.npos) text.remove_prefix(before.size());
  if (after.find('\n') != after.npos) text.remove_suffix(after.size());
  return text;
}

// The UTF-16 unit of an escape at the start of `text`.
std::optional<uint32_t> EscapedUnit(std::string_view text) {
  if (text.size() < 7 || !text.starts_with("_x") || text[6] != '_' ||
      text.substr(2, 4).find_first_not_of("0123456789abcdefABCDEF") !=
          text.npos) {
    return std::nullopt;
  }
  return ParseScalar(text.substr(2, 4), reflection::UShort, Radix::kHex);
}

}  // namespace

absl::StatusOr<Workbook> Workbook::Read(ZippedXml& archive,
                                        std::string_view path) {
  Relationships root;
  if (archive.Has("_rels/.rels")) {
    BIJOU_ASSIGN_OR_RETURN(root, ReadRelationships(archive, ""));
  }
  const std::string main =
      PartOfType(root, "officeDocument").value_or("xl/workbook.xml");
  BIJOU_ASSIGN_OR_RETURN(const Relationships parts,
                         ReadRelationships(archive, main));
  Workbook book;
  BIJOU_RETURN_IF_ERROR(ForEachElement(
      archive, main, [&](std::string_view name, const Attributes& attributes) {
        if (name == "workbookPr") {
          book.counts_from_1904 |=
              ParseScalar(attributes["date1904"], reflection::Bool) == 1;
        }
        if (name == "calcPr") {
          book.needs_recalculation =
              ParseScalar(attributes["fullCalcOnLoad"], reflection::Bool) == 1;
        }
        const auto part =
            name == "sheet" ? parts.find(attributes["id"]) : parts.end();
        if (part != parts.end() && part->second.type == "worksheet") {
          const std::string_view state = attributes["state"];
          book.tabs.push_back({Cat(attributes["name"]), part->second.part,
                               !state.empty() && state != "visible"});
        }
      }));
  constexpr size_t kMaxTabs = 10'000;
  if (book.tabs.size() > kMaxTabs) {
    return FileError(path, "a workbook may have at most ", WithCommas(kMaxTabs),
                     " sheets");
  }
  if (book.tabs.empty()) {
    return FileError(path, "the workbook has no sheet of cells");
  }
  if (const std::optional<std::string> part = PartOfType(parts, "styles");
      part && archive.Has(*part)) {
    BIJOU_ASSIGN_OR_RETURN(book.styles, ReadStyles(archive, *part));
  }
  // A cell that needs a missing part is reported by itself.
  if (const std::string part =
          PartOfType(parts, "sharedStrings")
              .value_or(PartName(FolderOf(main, PathStyle::kPosix),
                                 "sharedStrings.xml"));
      archive.Has(part)) {
    SharedStrings handler(path, book.shared_strings);
    BIJOU_RETURN_IF_ERROR(archive.Read(part, handler));
  }
  return book;
}

void RichText::Start(std::string_view name, const Attributes& attributes) {
  is_guide_ |= name == "rPh";
  const std::string_view space = attributes["space"];
  keeps_space_.push_back(space.empty() ? keeps_space_.back()
                                       : space == "preserve");
}

void RichText::End(std::string_view name, std::string_view text) {
  if (name == "t" && !is_guide_) {
    text_ += keeps_space_.back() ? text : WithoutIndentation(text);
  }
  keeps_space_.pop_back();
  if (name == "rPh") is_guide_ = false;
}

std::string RichText::Take() { return Decode(std::exchange(text_, {})); }

std::string RichText::Decode(std::string_view text) {
  std::string out;
  constexpr size_t kEscapeSize = 7;
  while (!text.empty()) {
    std::optional<uint32_t> character = EscapedUnit(text);
    size_t size = kEscapeSize;
    if (character && *character >> 11 == 0xd800 >> 11) {
      const uint32_t low = EscapedUnit(text.substr(size)).value_or(0);
      character = *character < 0xdc00 && low >> 10 == 0xdc00 >> 10
                      ? std::optional(0x10000 + ((*character & 0x3ff) << 10 |
                                                 (low & 0x3ff)))
                      : std::nullopt;
      size *= 2;
    }
    if (character) {
      AppendUtf8(*character, out);
    } else {
      size = std::min(text.find('_', 1), text.size());
      out += text.substr(0, size);
    }
    text.remove_prefix(size);
  }
  if (out.find('\r') != out.npos) {
    absl::StrReplaceAll({{"\r\n", "\n"}, {"\r", "\n"}}, &out);
  }
  return out;
}

}  // namespace bijou::compiler
