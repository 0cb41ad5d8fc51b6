#include "compiler/model/schema/shape.h"

#include <bit>
#include <utility>

#include "compiler/base/text.h"
#include "compiler/base/warnings.h"
#include "compiler/model/limits.h"
#include "compiler/model/schema/member_counts.h"
#include "compiler/model/values/cell_kind.h"

namespace bijou::compiler {
namespace {

constexpr uint32_t kNumbers = 1 << 0;
constexpr uint32_t kBools = 1 << 1;
constexpr uint32_t kTexts = 1 << 2;
constexpr uint32_t kLists = 1 << 3;
constexpr uint32_t kRecords = 1 << 4;

// A map's key is read without its spaces, so one that has any must be text.
uint32_t KindOfName(std::string_view name) {
  const bool is_bare = !name.empty() && Trim(name).size() == name.size();
  return is_bare ? ClassifyCell(name) : CellKind::kWord;
}

}  // namespace

void Shape::Add(const Value& value, const Cell& cell) {
  const auto place = [&] { return cell.row.Locate(cell.column, value.origin); };
  const auto example = [&] { return Example::Of(value, place()); };
  ++count_;
  if (value.is_empty() || (value.kind == Value::kCell && value.is_blank())) {
    atom_kinds_ |= CellKind::kEmpty;
    has_null_ |= value.kind == Value::kNull;
    return;
  }
  const bool is_bare = value.kind == Value::kBare || value.kind == Value::kCell;
  const uint32_t kind = is_bare ? ClassifyCell(value.text) : CellKind::kWord;
  tally_.Add(kind, value.text, example);
  if (value.kind == Value::kList || value.kind == Value::kRecord) {
    if (!first_nested_) first_nested_ = place();
    return value.kind == Value::kList ? AddList(value, cell)
                                      : AddRecord(value, cell);
  }
  if (value.is_none()) {
    has_none_ = true;
    return;
  }
  if (flat_++ == 0) first_flat_ = example();
  if (value.kind == Value::kLocalized) {
    ++localized_;
  } else {
    atom_kinds_ |= kind;
  }
}

void Shape::AddList(const Value& list, const Cell& cell) {
  element_.resize(1);
  const bool has_brackets = list.text.starts_with('(');
  if (list.size == 0 && has_brackets) {
    has_empty_brackets_ = true;
    return;
  }
  ++lists_;
  // Unreal writes each entry of a TMap as a list of two.
  if (list.size == 2 && has_brackets) {
    const Value first = *list.begin();
    if (first.is_atom() && !first.is_empty() && !first.is_none()) {
      pair_.resize(2);
      pair_[kKeys].Add(first, cell);
      return pair_[kValues].Add(*++list.begin(), cell);
    }
  }
  for (const Value child : list) element_[0].Add(child, cell);
}

void Shape::AddRecord(const Value& record, const Cell& cell) {
  ++records_;
  has_struct_ |= !record.text.empty();
  size_t next = 0;
  for (const Value child : record) {
    if (members_.size() > kMaxFields) BecomeMap();
    if (!map_.empty()) {
      map_[kKeys].atom_kinds_ |= KindOfName(child.name);
      map_[kValues].Add(child, cell);
      continue;
    }
    // Most records have their members in the same order.
    if (next >= members_.size() || member_names_[next] != child.name) {
      next = IndexOfMember(child.name);
    }
    Shape& member = members_[next++];
    is_irregular_ |= std::exchange(member.last_record_, records_) == records_;
    member.Add(child, cell);
  }
}

size_t Shape::IndexOfMember(std::string_view name) {
  const auto [entry, is_new] =
      member_indexes_.try_emplace(Cat(name), members_.size());
  if (is_new) {
    members_.emplace_back();
    member_names_.emplace_back(name);
  }
  return entry->second;
}

void Shape::Merge(Shape other) {
  tally_.Merge(other.tally_);
  atom_kinds_ |= other.atom_kinds_;
  count_ += other.count_;
  flat_ += other.flat_;
  lists_ += other.lists_;
  records_ += other.records_;
  localized_ += other.localized_;
  if (!first_flat_) first_flat_ = other.first_flat_;
  if (!first_nested_) first_nested_ = other.first_nested_;
  has_null_ |= other.has_null_;
  has_none_ |= other.has_none_;
  has_empty_brackets_ |= other.has_empty_brackets_;
  has_struct_ |= other.has_struct_;
  is_irregular_ |= other.is_irregular_;
  for (size_t i = 0; i < other.members_.size(); ++i) {
    const size_t own = IndexOfMember(other.member_names_[i]);
    members_[own].Merge(std::move(other.members_[i]));
  }
  for (const auto part : {&Shape::element_, &Shape::map_, &Shape::pair_}) {
    std::vector<Shape>& ours = this->*part;
    std::vector<Shape>& theirs = other.*part;
    if (ours.empty()) ours.resize(theirs.size());
    for (size_t i = 0; i < theirs.size(); ++i) {
      ours[i].Merge(std::move(theirs[i]));
    }
  }
  // More records may come, which are numbered anew.
  for (Shape& member : members_) member.last_record_ = 0;
}

void Shape::BecomeMap() {
  map_.resize(2);
  for (size_t i = 0; i < members_.size(); ++i) {
    map_[kKeys].atom_kinds_ |= KindOfName(member_names_[i]);
    map_[kValues].Merge(std::move(members_[i]));
  }
  members_.clear();
  member_names_.clear();
  member_indexes_.clear();
}

bool Shape::MembersAreData() const {
  MemberCounts counts = {.objects = records_, .names = members_.size()};
  uint32_t name_kinds = 0;
  uint32_t sorts = 0;
  for (size_t i = 0; i < members_.size(); ++i) {
    counts.members += members_[i].count_;
    name_kinds |= KindOfName(member_names_[i]);
    sorts |= members_[i].Sorts();
  }
  counts.names_are_integers = IsInteger(TypeOfCells(name_kinds));
  counts.values_are_alike = std::popcount(sorts) <= 1;
  return !has_struct_ && counts.AreData();
}

// Only where a vector could not hold both sides: (1,2) is as likely a point.
bool Shape::HoldsEntries() const {
  if (pair_.empty() || pair_[kKeys].count_ != count_) return false;
  const uint32_t keys = pair_[kKeys].Sorts();
  const uint32_t values = pair_[kValues].Sorts();
  return (keys == kTexts || IsInteger(TypeOfCells(pair_[kKeys].atom_kinds_))) &&
         std::has_single_bit(values) && values != keys;
}

void Shape::Settle(bool holds_maps) {
  for (Shape& side : std::exchange(pair_, {})) {
    element_[0].Merge(std::move(side));
  }
  if (holds_maps || !map_.empty() || members_.size() > kMaxFields ||
      MembersAreData()) {
    BecomeMap();
  } else if (records_ == 0 && !element_.empty() && element_[0].HoldsEntries()) {
    map_ = std::move(element_[0].pair_);
    element_.clear();
    records_ = std::exchange(lists_, 0);
  }
  for (std::vector<Shape>* parts : {&element_, &members_, &map_}) {
    for (Shape& part : *parts) part.Settle();
  }
}

void Shape::Review(std::string_view column, const std::string& members,
                   Diagnostics& diagnostics) const {
  if (IsNested()) {
    for (const Shape& element : element_) {
      element.Review(column, members + "[]", diagnostics);
    }
    for (size_t i = 0; i < members_.size(); ++i) {
      members_[i].Review(column, Cat(members, ".", member_names_[i]),
                         diagnostics);
    }
    if (IsMap()) map_[kValues].Review(column, members + "[]", diagnostics);
    return;
  }
  if (IsLocalized()) return;
  const std::string subject = members.empty()
                                  ? Cat("the column ", Quoted(column))
                                  : Quoted(Cat(column, members));
  const size_t nested = lists_ + records_;
  if (AreStrays(flat_, nested)) {
    WarnOfStray(*first_flat_, subject, nested, "lists or structs", diagnostics);
  } else if (flat_ == 0 && first_nested_) {
    diagnostics.Warning(Warn::kMixedTypes, *first_nested_, subject,
                        " is kept as text, as no one type holds all of its "
                        "lists and structs; declare one with --schema");
  } else if (!members.empty()) {
    tally_.WarnOfStrays(subject, diagnostics);
  }
}

uint32_t Shape::Sorts() const {
  const auto has = [&](uint32_t kinds) { return (atom_kinds_ & kinds) != 0; };
  return (has(CellKind::kNumber) ? kNumbers : 0) |
         (has(CellKind::kBool) ? kBools : 0) |
         (has(CellKind::kWord | CellKind::kCode) || IsLocalized() ? kTexts
                                                                  : 0) |
         (lists_ != 0 ? kLists : 0) | (records_ != 0 ? kRecords : 0);
}

bool Shape::HasAtoms() const {
  return (atom_kinds_ & ~CellKind::kEmpty) != 0 || IsLocalized();
}

bool Shape::IsList() const {
  if (HasAtoms() || records_ != 0 || element_.empty()) return false;
  // A vector has no place for a null, but a string may be empty or "None".
  const Shape& element = element_[0];
  const bool has_gaps =
      (element.atom_kinds_ & CellKind::kEmpty) != 0 || element.has_none_;
  return !element.has_null_ &&
         !(has_gaps && (element.IsNested() ||
                        (!element.has_none_ &&
                         IsScalar(TypeOfCells(element.atom_kinds_)))));
}

bool Shape::IsRecord() const {
  return records_ != 0 && map_.empty() && !HasAtoms() && lists_ == 0 &&
         !is_irregular_;
}

bool Shape::IsMap() const {
  return !map_.empty() && !HasAtoms() && lists_ == 0;
}

}  // namespace bijou::compiler
