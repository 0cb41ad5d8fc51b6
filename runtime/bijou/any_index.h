// The list of perfect hash constructions, and a view that holds any of them.
//
// An index view is a trivially copyable aggregate that points into an asset:
//
//   using Stored = ...;      Its table in bijou.fbs.
//   bool Load(const Stored&, uint32_t key_count);
//                            Fills the view and checks sizes, in constant time.
//   bool Verify() const;     After Load: whether Slot() stays in bounds, ends
//                            and returns less than key_count for every hash.
//   uint32_t Slot(uint64_t hash) const;
//   void Prefetch(uint64_t hash) const;
//   void VisitFields(visit) const;
//                            Passes all members in order, so that the compiler
//                            can write the view as a constant.
//
// Those members are for Bijou's own use. Programs only name the types, as in
// Table<Item, Pilot8>, to link one construction instead of all.

#ifndef BIJOU_ANY_INDEX_H_
#define BIJOU_ANY_INDEX_H_

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <variant>

#include "bijou/bijou_generated.h"
#include "bijou/indexes/phast.h"
#include "bijou/indexes/pilot8.h"
#include "bijou/internal/compiler.h"
#include "bijou/status.h"

namespace bijou {

class AnyIndex {
 public:
  // Every construction that this runtime reads. Earlier ones are tested first.
  using Views = std::variant<Pilot8, Phast>;

  constexpr AnyIndex() = default;

  template <typename View, typename = typename View::Stored>
  constexpr explicit AnyIndex(const View& view) : view_(view) {}

  // Calls `function` with the view that is held. std::visit would jump through
  // a table, which keeps the lookup from being inlined.
  template <size_t kFirst = 0, typename Function>
  BIJOU_INLINE decltype(auto) Visit(Function&& function) const {
    if constexpr (kFirst + 1 < std::variant_size_v<Views>) {
      if (view_.index() != kFirst) return Visit<kFirst + 1>(function);
    }
    return function(*std::get_if<kFirst>(&view_));
  }

  bool Verify() const {
    return Visit([](const auto& view) { return view.Verify(); });
  }

  BIJOU_INLINE uint32_t Slot(uint64_t hash) const {
    return Visit([hash](const auto& view)
                     BIJOU_INLINE_LAMBDA { return view.Slot(hash); });
  }

 private:
  Views view_;
};

namespace internal {

// Calls `function` with the construction's own view.
template <typename View, typename Function>
BIJOU_INLINE void WithView(const View& view, Function&& function) {
  if constexpr (std::is_same_v<View, AnyIndex>) {
    view.Visit(function);
  } else {
    function(view);
  }
}

// Fills `view` from `stored`, a member of the Index union.
template <typename View>
Status LoadIndex(fb::Index type, const void* stored, uint32_t key_count,
                 View& view) {
  using Stored = typename View::Stored;
  if (type != fb::IndexTraits<Stored>::enum_value) return Status::kWrongIndex;
  return view.Load(*static_cast<const Stored*>(stored), key_count)
             ? Status::kOk
             : Status::kCorrupt;
}

template <size_t kFirst = 0>
Status LoadIndex(fb::Index type, const void* stored, uint32_t key_count,
                 AnyIndex& any) {
  if constexpr (kFirst == std::variant_size_v<AnyIndex::Views>) {
    return Status::kWrongIndex;
  } else {
    std::variant_alternative_t<kFirst, AnyIndex::Views> view;
    const Status status = LoadIndex(type, stored, key_count, view);
    if (status == Status::kWrongIndex) {
      return LoadIndex<kFirst + 1>(type, stored, key_count, any);
    }
    any = AnyIndex(view);
    return status;
  }
}

}  // namespace internal
}  // namespace bijou

#endif  // BIJOU_ANY_INDEX_H_
