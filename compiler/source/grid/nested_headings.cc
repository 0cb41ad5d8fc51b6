#include "compiler/source/grid/nested_headings.h"

#include <algorithm>
#include <set>
#include <string>
#include <utility>

#include "compiler/base/names.h"
#include "compiler/base/text.h"
#include "compiler/model/values/cell_kind.h"
#include "compiler/source/grid/marked_type.h"

namespace bijou::compiler {
namespace {

using Role = Marking::Role;

// The columns from `begin` up to `end`, which one heading may cover.
struct Span {
  size_t size() const { return end - begin; }

  size_t begin;
  size_t end;
  bool is_merged = false;
};

// The spans of the headings that `row` has within `outer`.
std::vector<Span> SpansOf(const SampleRow& row, Span outer) {
  std::vector<Span> spans;
  for (size_t column = outer.begin; column < outer.end; ++column) {
    if (!row.At(column).empty()) {
      spans.push_back({column, column + 1});
    } else if (!spans.empty() && spans.back().end == column &&
               (row.IsMerged(column) || !spans.back().is_merged)) {
      spans.back().is_merged |=
          row.IsMerged(column) && spans.back().size() == 1;
      ++spans.back().end;
    }
  }
  return spans;
}

bool IsIndex(std::string_view name) {
  return ParseSmallNumber(name) != kNotSmall;
}

// What is known of the value under a heading.
struct Nesting {
  bool is_flat = false;
  bool is_list = false;
  bool is_map = false;
  bool is_object = false;
  bool has_flat_elements = false;
  const Field* field = nullptr;
};

class PathNamer {
 public:
  PathNamer(const HeadingRows& rows, size_t width, const RowSchema* declared,
            const GridFile& file)
      : rows_(rows), declared_(declared), file_(file), headings_(width) {
    for (size_t column = 0; column < width; ++column) {
      headings_[column].position = file.PositionOf(rows.levels[0].line, column);
      if (rows.are_marked) headings_[column].marking = {.role = Role::kNote};
    }
  }

  std::vector<Heading> NameAll() && {
    const Span all = {rows_.are_marked ? size_t{1} : 0, headings_.size()};
    for (const Span span : SpansOf(rows_.levels[0], all)) {
      Marking marking;
      const std::string name = ReadName(0, span.begin, marking);
      if (name.empty()) continue;
      ReadMarkedType(rows_.types.At(span.begin), marking);
      const Field* field =
          declared_ ? FieldCalled(declared_->row(), name) : nullptr;
      Name(span, name, 0, field ? NestingOf(*field) : NestingOf(marking),
           marking);
    }
    return std::move(headings_);
  }

 private:
  static Nesting NestingOf(const Field& field) {
    const bool is_object = field.type == reflection::Obj;
    return {.is_flat = !is_object && !field.is_list(),
            .is_list = field.is_list(),
            .is_object = is_object,
            .has_flat_elements = !is_object,
            .field = &field};
  }

  static Nesting NestingOf(const Marking& marking) {
    using enum Marking::Container;
    return {.is_flat = marking.container == kNone && marking.value,
            .is_list = marking.container == kList,
            .is_map = marking.container == kMap,
            .has_flat_elements = marking.value.has_value()};
  }

  // Empty for a column of notes.
  std::string ReadName(size_t level, size_t column, Marking& marking) const {
    const std::string_view cell = rows_.levels[level].At(column);
    if (!rows_.are_marked) return Cat(cell);
    return cell.starts_with('#') ? "" : ReadMarkedName(cell, marking);
  }

  void Name(Span span, const std::string& path, size_t level,
            const Nesting& nesting, const Marking& marking) {
    for (size_t below = level + 1; below < rows_.levels.size(); ++below) {
      const std::vector<Span> members = SpansOf(rows_.levels[below], span);
      if (members.empty() || (nesting.is_flat && !rows_.are_marked)) continue;
      LeaveOut(span, marking);
      return NameMembers(members, path, below, nesting, marking);
    }
    const bool is_named =
        level == 0 && !nesting.field && !marking.value_name.empty() &&
        marking.container == Marking::Container::kNone && !marking.value;
    if (is_named && !span.is_merged) span = NumbersAtStartOf(span);
    const bool is_container =
        nesting.is_list || nesting.is_map || nesting.is_object || is_named;
    // Only the convention lets a heading reach further than its own range.
    const bool continues = span.size() > 1 && !nesting.is_flat &&
                           (span.is_merged ? rows_.are_marked || is_container
                                           : rows_.are_marked && is_container);
    if (!nesting.is_flat || span.is_merged) LeaveOut(span, marking);
    for (size_t i = 0; i < (continues ? span.size() : 1); ++i) {
      Heading& heading = headings_[span.begin + i];
      heading = {continues ? Cat(path, "[", i, "]") : path,
                 file_.PositionOf(rows_.levels[level].line, span.begin + i)};
      if (!rows_.are_marked) continue;
      heading.marking = marking;
      // A note would be refused as a number, but not as a text.
      const bool takes_text =
          nesting.field ? nesting.field->type == reflection::String
                        : !IsScalar(marking.value.value_or(reflection::String));
      if (i != 0 && !span.is_merged && file_.is_spreadsheet && takes_text) {
        heading.marking->role = Role::kDoubtfulPart;
      }
    }
  }

  // A type that is only named may be an enum with notes beside it, but one that
  // starts with several numbers is a struct.
  Span NumbersAtStartOf(Span whole) {
    size_t end = whole.begin;
    while (end < whole.end && IsNumber(rows_.first_record.At(end))) ++end;
    end = std::max(end, whole.begin + 1);
    for (size_t column = end; column < whole.end; ++column) {
      headings_[column].marking->role = Role::kDoubtfulNote;
    }
    return {whole.begin, end};
  }

  // What is not named after this is a note, but perhaps was not meant so.
  void LeaveOut(Span span, const Marking& marking) {
    for (size_t column = span.begin; column < span.end && rows_.are_marked;
         ++column) {
      const bool is_open =
          marking.container != Marking::Container::kNone || span.is_merged;
      headings_[column].marking->role =
          is_open ? Role::kDoubtfulNote : Role::kNoteUnlessNumbers;
    }
  }

  void NameMembers(const std::vector<Span>& members, const std::string& path,
                   size_t level, const Nesting& nesting, const Marking& outer) {
    std::vector<std::string> names;
    std::vector<Marking> markings(members.size(), outer);
    for (size_t i = 0; i < members.size(); ++i) {
      markings[i].separators =
          nesting.has_flat_elements ? outer.separators : "";
      names.push_back(ReadName(level, members[i].begin, markings[i]));
      if (nesting.is_flat) {
        markings[i].fault = UnreadPart("members of a plain type", names[i]);
      } else if (names[i].find_first_of(".[") != std::string::npos) {
        markings[i].fault = UnreadPart("such a name of a member", names[i]);
      }
    }
    const ObjectType* object = nesting.is_object
                                   ? &declared_->objects[nesting.field->object]
                                   : nullptr;
    std::set<std::string> seen(names.begin(), names.end());
    const bool is_map =
        nesting.is_map || (object && declared_->IsMap(*nesting.field) &&
                           FieldCalled(*object, names[0]) == nullptr &&
                           outer.container != Marking::Container::kList &&
                           level + 1 == rows_.levels.size());
    const bool is_list =
        !is_map && (nesting.is_list || (!object && seen.size() < names.size() &&
                                        !seen.contains("")));

    seen.clear();
    size_t element = 0;
    for (size_t i = 0; i < members.size(); ++i) {
      const std::string& name = names[i];
      if (name.empty()) {
        headings_[members[i].begin].marking = {.role = Role::kNote};
      } else if (is_list && (nesting.has_flat_elements || IsIndex(name))) {
        Nesting of_element = nesting;
        of_element.is_list = false;
        of_element.is_flat = nesting.has_flat_elements;
        Name(members[i], Cat(path, "[", element++, "]"), level, of_element,
             markings[i]);
      } else {
        // A member that comes again starts the next element.
        if (!seen.insert(name).second) {
          seen = {name};
          ++element;
        }
        const Field* field =
            object && !is_map ? FieldCalled(*object, name) : nullptr;
        Name(members[i],
             Cat(path, is_list ? Cat("[", element, "]") : "", ".", name), level,
             field ? NestingOf(*field) : Nesting(), markings[i]);
      }
    }
  }

  const HeadingRows& rows_;
  const RowSchema* declared_;
  const GridFile& file_;
  std::vector<Heading> headings_;
};

}  // namespace

std::vector<Heading> NestedHeadings(const HeadingRows& rows, size_t width,
                                    const RowSchema* declared,
                                    const GridFile& file) {
  return PathNamer(rows, width, declared, file).NameAll();
}

std::optional<HeadingRows> JoinHeadingRows(const SampleRow& above,
                                           const SampleRow& below,
                                           const RowSchema& declared) {
  // A record has a key there.
  if (!above.At(0).empty() && !below.At(0).empty() &&
      above.At(0) != below.At(0)) {
    return std::nullopt;
  }
  HeadingRows rows = {{above, below}};
  const size_t width = std::max(above.cells.size(), below.cells.size());
  std::vector<std::string>& names = rows.levels[0].cells;
  std::vector<std::string>& members = rows.levels[1].cells;
  names.resize(width);
  members.resize(width);

  const Field* group = nullptr;
  size_t position = 0;  // In the group.
  bool has_members = false;
  for (size_t column = 0; column < width; ++column, ++position) {
    const std::string_view top = above.At(column);
    const std::string_view low = below.At(column);
    const Field* own = top.empty() ? nullptr : FieldCalled(declared.row(), top);
    if (own != nullptr && own == group) {
      names[column].clear();  // An export repeats a merged heading at times.
    } else if (!top.empty()) {
      group = own && (own->type == reflection::Obj || own->is_list()) ? own
                                                                      : nullptr;
      position = 0;
    }
    const bool is_member = group && group->type == reflection::Obj &&
                           !low.empty() &&
                           FieldCalled(declared.objects[group->object], low);
    const bool is_field = !low.empty() && FieldCalled(declared.row(), low);
    if (is_field && !is_member && !above.IsMerged(column) &&
        (top.empty() || top == low)) {
      group = nullptr;
    }
    if (group == nullptr) {
      // What stands above a field's name is that of a section.
      if (!low.empty() && (own == nullptr || is_field)) names[column] = low;
      members[column].clear();
      continue;
    }
    const bool is_later_element =
        group->is_list() && position != 0 && !low.empty();
    has_members |= is_member || (is_later_element && below.At(0).empty());
  }
  if (!has_members) return std::nullopt;
  return rows;
}

}  // namespace bijou::compiler
