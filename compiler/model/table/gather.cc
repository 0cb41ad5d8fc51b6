#include "compiler/model/table/gather.h"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "compiler/base/status.h"
#include "compiler/base/text.h"
#include "compiler/base/warnings.h"
#include "compiler/model/sheet/sheet_builder.h"
#include "compiler/model/values/cell_kind.h"

namespace bijou::compiler {
namespace {

using Container = Marking::Container;

Container ContainerOf(const Sheet& sheet, const SpreadNode& root) {
  const std::optional<Marking>& marking = sheet.marking(root.column);
  // A schema has the last word.
  if (!marking || (root.field != nullptr && !root.field->is_list())) {
    return Container::kNone;
  }
  return marking->container;
}

TextPosition PositionOf(const Place& place) {
  return {static_cast<uint32_t>(place.line),
          static_cast<uint32_t>(place.column)};
}

// How a sheet with markers writes an empty text, as an empty cell is skipped.
constexpr std::string_view kEmptyText = R"("")";

// Whether `null` in this field of a sheet with markers is an absent value. With
// no type in the sheet, the team's own definition must be one that allows it.
bool TakesNull(const Marking& marking, const SpreadNode& root) {
  return marking.is_optional ||
         (marking.value_name.empty() && root.kind == Value::kCell);
}

bool HasMarkedWords(const Sheet& sheet, const SpreadNode& root) {
  bool has_words = false;
  sheet.ForEachRow([&](const SheetRow& row) {
    has_words |= row[root.column] == "null" || row[root.column] == kEmptyText;
  });
  return has_words;
}

// Packs one field of one row.
class Packer {
 public:
  Packer(const Sheet& sheet, const SheetRow& row, const SpreadNode& root,
         std::string_view list_separator, std::string& out,
         Diagnostics& diagnostics)
      : sheet_(sheet),
        row_(row),
        root_(root),
        list_separator_(list_separator),
        out_(out),
        diagnostics_(diagnostics) {}

  void Pack() {
    const Container container = ContainerOf(sheet_, root_);
    if (container == Container::kMap && root_.kind != Value::kRecord) {
      return PackPairs();
    }
    if (container == Container::kList && root_.kind == Value::kCell) {
      return PackList({&root_, 1}, "", false);
    }
    PackNode(root_, "");
  }

 private:
  Value CellOf(const SpreadNode& leaf) const {
    Value value = row_.ValueAt(leaf.column);
    if (leaf.field == nullptr && row_.IsStoredAsText(leaf.column) &&
        WouldChangeAsNumber(value.text)) {
      value.kind = Value::kText;
    }
    if (value.origin.line == 0) {
      value.origin = PositionOf(row_.Locate(leaf.column));
    }
    return WithEmptyText(value);
  }

  Value WithEmptyText(Value value) const {
    if (sheet_.marking(root_.column) && value.text == kEmptyText) {
      value.kind = Value::kText;
      value.text = "";
    }
    return value;
  }

  bool IsBlank(const SpreadNode& node) const {
    return node.kind == Value::kCell
               ? row_.ValueAt(node.column).is_blank()
               : std::all_of(
                     node.children.begin(), node.children.end(),
                     [&](const SpreadNode& child) { return IsBlank(child); });
  }

  // A blank cell is one blank piece.
  std::vector<Value> PiecesOf(const SpreadNode& leaf) const {
    const Value cell = CellOf(leaf);
    const std::string_view separators =
        SeparatorsOf(sheet_, root_, leaf, list_separator_);
    if (separators.empty() || cell.is_blank()) return {cell};
    std::vector<Value> pieces;
    for (std::string_view rest = StripSpace(cell.text); !rest.empty();) {
      const size_t end = std::min(rest.find_first_of(separators), rest.size());
      pieces.push_back(WithEmptyText(
          {Value::kCell, StripSpace(rest.substr(0, end)), {}, cell.origin}));
      rest = StripSpace(rest.substr(std::min(end + 1, rest.size())));
    }
    return pieces;
  }

  void PackNode(const SpreadNode& node, std::string_view name) {
    const bool is_declared_list =
        node.field != nullptr && node.field->is_list() && !node.is_element;
    const bool is_struct = node.field != nullptr && !is_declared_list;
    const bool is_list =
        node.field == nullptr ? node.kind == Value::kList : is_declared_list;
    const bool is_split =
        node.kind == Value::kCell &&
        !SeparatorsOf(sheet_, root_, node, list_separator_).empty();
    const bool is_map =
        &node == &root_ && ContainerOf(sheet_, root_) == Container::kMap;
    if (IsBlank(node) && !is_list && !is_map &&
        (node.kind != Value::kCell || is_split)) {
      out_.Add({Value::kCell, "", name});
    } else if (node.kind == Value::kList || is_split) {
      PackList(is_split ? std::span(&node, 1) : node.children, name, is_struct);
    } else if (node.kind == Value::kRecord) {
      out_.Open(name, CellOf(node).origin);
      for (const SpreadNode& child : node.children) PackNode(child, child.name);
      out_.Close(Value::kRecord);
    } else {
      Value cell = CellOf(node);
      cell.name = name;
      out_.Add(cell);
    }
  }

  // A struct's values go by their positions, so its blanks must stay.
  void PackList(std::span<const SpreadNode> elements, std::string_view name,
                bool keeps_blanks) {
    out_.Open(name, CellOf(elements[0]).origin);
    const SpreadNode* gap = nullptr;
    for (const SpreadNode& element : elements) {
      if (!keeps_blanks && IsBlank(element)) {
        if (gap == nullptr) gap = &element;
        continue;
      }
      // The convention closes gaps, but an index in a heading promises a place.
      if (gap != nullptr && !sheet_.marking(root_.column)) {
        diagnostics_.Warning(
            {Warn::kListGap, root_.name}, row_.Locate(gap->column),
            "this cell is empty, so the later values of ", Quoted(root_.name),
            " move up; fill it, or move them");
      }
      gap = nullptr;
      if (element.kind != Value::kCell) {
        PackNode(element, "");
        continue;
      }
      for (const Value& piece : PiecesOf(element)) out_.Add(piece);
    }
    out_.Close(Value::kList);
  }

  // Keys and values take turns.
  void PackPairs() {
    std::vector<Value> values;
    ForEachLeaf(root_, [&](const SpreadNode& leaf) {
      for (const Value& piece : PiecesOf(leaf)) values.push_back(piece);
    });
    out_.Open("", values[0].origin);
    for (size_t i = 0; i < values.size(); i += 2) {
      const Value& key = values[i];
      Value value = i + 1 < values.size() ? values[i + 1] : Value();
      const bool has_value = !value.is_blank() || value.kind == Value::kText;
      if (key.is_blank() == has_value) {
        diagnostics_.Error(
            row_.Locate(root_.column, key.origin), "the map ",
            Quoted(root_.name), " needs a key and then a value, but ",
            Quoted((key.is_blank() ? value : key).text), " stands alone");
      }
      value.name = Trim(key.text);
      if (!key.is_blank()) out_.Add(value);
    }
    out_.Close(Value::kRecord);
  }

  const Sheet& sheet_;
  const SheetRow& row_;
  const SpreadNode& root_;
  std::string_view list_separator_;
  ValueWriter out_;
  Diagnostics& diagnostics_;
};

bool IsPacked(const Sheet& sheet, const SpreadNode& root,
              std::string_view list_separator) {
  if (root.kind != Value::kCell) return true;
  if (!SeparatorsOf(sheet, root, root, list_separator).empty()) return true;
  // With --list-separator, the reader of cells does the splitting.
  return ContainerOf(sheet, root) != Container::kNone && list_separator.empty();
}

// Says where the types leave a choice.
void WarnOfOpenTypes(const Sheet& sheet, const SpreadNode& root,
                     std::string_view list_separator,
                     Diagnostics& diagnostics) {
  const std::optional<Marking>& marking = sheet.marking(root.column);
  const bool has_members =
      root.kind == Value::kRecord ||
      (root.kind == Value::kList && root.children[0].kind != Value::kCell);
  if (!marking || has_members) return;
  if (root.field == nullptr && !marking->value &&
      (root.kind == Value::kList || marking->container != Container::kNone ||
       !marking->separators.empty())) {
    diagnostics.Warning(
        Warn::kMarkedType, sheet.LocateColumn(root.column), "each value of ",
        Quoted(root.name),
        " is an element by itself, as its type is not a plain one; if several "
        "make a struct, name its members in a ##var row or use --schema");
  }
  if (marking->container != Container::kList || !marking->separators.empty() ||
      !list_separator.empty() || marking->value != reflection::String) {
    return;
  }
  ForEachLeaf(root, [&](const SpreadNode& leaf) {
    sheet.ForEachRow([&](const SheetRow& row) {
      if (FindAnyOf<',', ';', '|'>(row[leaf.column]) ==
          std::string_view::npos) {
        return;
      }
      diagnostics.Warning(
          {Warn::kListSeparator, root.name}, row.Locate(leaf.column),
          Quoted(row[leaf.column]), " is one element of ", Quoted(root.name),
          "; if it is several, give the type a sep= or pass --list-separator");
    });
  });
}

}  // namespace

std::string_view SeparatorsOf(const Sheet& sheet, const SpreadNode& root,
                              const SpreadNode& leaf,
                              std::string_view list_separator) {
  const std::optional<Marking>& marking = sheet.marking(leaf.column);
  if (!marking) return {};
  const bool is_flat =
      leaf.field != nullptr
          ? leaf.field->type != reflection::Obj && !leaf.field->is_list()
          : marking->container == Container::kNone && marking->value;
  if (is_flat) return {};
  if (!marking->separators.empty()) return marking->separators;
  const bool is_whole = root.kind == Value::kCell ||
                        (root.kind == Value::kList && leaf.name.empty() &&
                         root.children[0].kind == Value::kCell);
  if (marking->container == Container::kNone || !is_whole) return {};
  if (list_separator.size() == 1) return list_separator;
  if (!list_separator.empty()) return {};
  if (marking->container == Container::kMap) {
    return root.kind == Value::kCell ? ",;|:" : "";
  }
  // No number has these in it, but for a decimal comma.
  if (!marking->value || !IsScalar(*marking->value)) return {};
  const bool may_have_comma =
      IsFloat(*marking->value) &&
      (sheet.separator() == ';' || root.kind != Value::kCell);
  return may_have_comma ? (root.kind == Value::kCell ? ";|" : "") : ",;|";
}

absl::StatusOr<Sheet> GatherColumns(Sheet sheet,
                                    std::span<const SpreadNode> roots,
                                    std::string_view list_separator,
                                    Diagnostics& diagnostics) {
  std::vector<Heading> headings;
  std::vector<bool> is_packed;
  bool has_work = false;
  for (const SpreadNode& root : roots) {
    const std::optional<Marking>& marking = sheet.marking(root.column);
    headings.push_back(
        {root.kind == Value::kCell ? sheet.heading(root.column) : root.name,
         PositionOf(sheet.LocateColumn(root.column)), marking});
    is_packed.push_back(IsPacked(sheet, root, list_separator));
    has_work |= is_packed.back() || (marking && HasMarkedWords(sheet, root));
    WarnOfOpenTypes(sheet, root, list_separator, diagnostics);
  }
  if (!has_work) return sheet;

  SheetBuilder builder(sheet.file(), sheet.LocateHeader().is_spreadsheet);
  std::vector<SheetBuilder::Cell> cells(roots.size());
  for (size_t ordinal = 0; ordinal < sheet.size(); ++ordinal) {
    const SheetRow row = sheet.Row(ordinal);
    for (size_t i = 0; i < roots.size(); ++i) {
      const size_t column = roots[i].column;
      SheetBuilder::Cell& cell = cells[i];
      cell = {i, "", CellForm::kPacked, PositionOf(row.Locate(column))};
      const std::optional<Marking>& marking = headings[i].marking;
      if (marking && TakesNull(*marking, roots[i]) && row[column] == "null") {
        cell.form = CellForm::kNull;
      } else if (is_packed[i]) {
        Packer(sheet, row, roots[i], list_separator, cell.text, diagnostics)
            .Pack();
      } else if (marking && row[column] == kEmptyText) {
        cell.form = CellForm::kText;
      } else {
        cell.text = row[column];
        cell.form = row.IsTyped(column)          ? CellForm::kTyped
                    : row.IsStoredAsText(column) ? CellForm::kStoredText
                                                 : row.Form(column);
      }
    }
    BIJOU_RETURN_IF_ERROR(
        builder.AddRow(row.Locate(0).line, cells.size(), cells));
  }
  BIJOU_RETURN_IF_ERROR(diagnostics.status());
  Sheet gathered = std::move(builder).Finish(headings);
  for (size_t i = 0; i < roots.size(); ++i) gathered.Rename(i, roots[i].name);
  gathered.set_has_row_names(sheet.has_row_names());
  gathered.set_dialect(sheet.dialect());
  return gathered;
}

}  // namespace bijou::compiler
