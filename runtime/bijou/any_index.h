// The list of perfect hash constructions, and a view that holds any of them.
//
// An index view is a trivially copyable aggregate that points into an asset:
//
//   using Stored = ...;      Its table in bijou.fbs.
//   bool Load(const Stored&, uint32_t slot_count);
//                            Fills the view and checks sizes, in constant time.
//   bool Verify() const;     After Load: whether Slot() stays in bounds, ends
//                            and returns less than slot_count for every hash.
//   uint32_t Slot(uint64_t hash) const;
//                            LemonHash and Sharded also take a PlainKey.
//   void Prefetch(uint64_t hash) const;
//   void VisitFields(visit) const;
//                            Passes all members in order, so that the compiler
//                            can write the view as a constant.
//
// Those members are for Bijou's own use. Programs only name the types, as in
// Table<Item, Pilot8>, to link one construction instead of all, or put a few
// in an IndexAmong.

#ifndef BIJOU_ANY_INDEX_H_
#define BIJOU_ANY_INDEX_H_

#include "bijou/internal/compiler.h"
// That comes first, since it checks for C++17.

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <variant>

#include "bijou/bijou_generated.h"
#include "bijou/index_among.h"
#include "bijou/indexes/bdz.h"
#include "bijou/indexes/bucket_placement.h"
#include "bijou/indexes/consensus.h"
#include "bijou/indexes/fips.h"
#include "bijou/indexes/lemonhash.h"
#include "bijou/indexes/phast.h"
#include "bijou/indexes/pilot8.h"
#include "bijou/indexes/recsplit.h"
#include "bijou/indexes/sharded.h"
#include "bijou/indexes/shockhash.h"
#include "bijou/indexes/shockhash_flat.h"
#include "bijou/indexes/sichash.h"
#include "bijou/key.h"
#include "bijou/status.h"

namespace bijou {

namespace internal {

template <typename... Others>
struct ConstructionList {
  using Sharded = ShardsOf<Pilot8, Phast, Others...>;
  using All = IndexAmong<Pilot8, Phast, Sharded, Others..., LemonHash>;
};

// Every construction that this runtime reads.
using Constructions =
    ConstructionList<BucketPlacement, SicHash, Fips, Bdz, RecSplit, ShockHash,
                     ShockHashBipartite, ShockHashFlat, Consensus>;

}  // namespace internal

using Sharded = internal::Constructions::Sharded;

class AnyIndex : public internal::Constructions::All {
 public:
  using IndexAmong::IndexAmong;

  constexpr AnyIndex() = default;
};

namespace internal {

// The rest take an IndexAmong, AnyIndex or a construction's own view.
template <typename View, typename = void>
inline constexpr bool kIsIndexAmong = false;
template <typename View>
inline constexpr bool kIsIndexAmong<View, std::void_t<typename View::Views>> =
    true;

template <typename Wanted, typename View, bool = kIsIndexAmong<View>>
inline constexpr bool kMayHold = std::is_same_v<View, Wanted>;
template <typename Wanted, typename View>
inline constexpr bool kMayHold<Wanted, View, true> =
    View::template kIncludes<Wanted>;

// Lets a view with the index `From` convert to one that includes all of its
// constructions.
template <typename From, typename To>
using IfIncluded =
    std::enable_if_t<kIsIndexAmong<To> && std::is_constructible_v<To, From>>;

template <typename Wanted, typename View>
constexpr bool Holds(const View& view) {
  if constexpr (kIsIndexAmong<View>) {
    return view.template Holds<Wanted>();
  } else {
    return std::is_same_v<View, Wanted>;
  }
}

template <typename Wanted, typename View>
constexpr const Wanted& As(const View& view) {
  if constexpr (kIsIndexAmong<View>) {
    return view.template As<Wanted>();
  } else {
    return view;
  }
}

// Calls `function` with the construction's own view.
template <typename View, typename Function>
BIJOU_INLINE void WithView(const View& view, Function&& function) {
  if constexpr (kIsIndexAmong<View>) {
    view.VisitForLookup(function);
  } else {
    function(view);
  }
}

// For an index that the compiler has just built.
struct AcceptAll {
  template <typename Stored>
  Status operator()(const Stored&) const {
    return Status::kOk;
  }
};

// Fills `view` from `stored`, a member of the Index union, if accept(table)
// gives kOk.
template <size_t kFirst = 0, typename View, typename Accept = AcceptAll>
Status LoadIndex(fb::Index type, const void* stored, uint32_t slot_count,
                 View& view, Accept accept = {}) {
  if constexpr (!kIsIndexAmong<View>) {
    using Stored = typename View::Stored;
    if (type != fb::IndexTraits<Stored>::enum_value) return Status::kWrongIndex;
    const auto& table = *static_cast<const Stored*>(stored);
    const Status status = accept(table);
    if (status != Status::kOk) return status;
    return view.Load(table, slot_count) ? Status::kOk : Status::kCorrupt;
  } else if constexpr (kFirst == std::variant_size_v<typename View::Views>) {
    return Status::kWrongIndex;
  } else {
    using Member = std::variant_alternative_t<kFirst, typename View::Views>;
    if (type != fb::IndexTraits<typename Member::Stored>::enum_value) {
      return LoadIndex<kFirst + 1>(type, stored, slot_count, view, accept);
    }
    return LoadIndex(type, stored, slot_count, view.template Become<Member>(),
                     accept);
  }
}

}  // namespace internal
}  // namespace bijou

#endif  // BIJOU_ANY_INDEX_H_
