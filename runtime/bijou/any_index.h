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
// Table<Item, Pilot8>, to link one construction instead of all.

#ifndef BIJOU_ANY_INDEX_H_
#define BIJOU_ANY_INDEX_H_

#include "bijou/internal/compiler.h"
// That comes first, since it checks for C++17.

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <variant>

#include "bijou/bijou_generated.h"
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

template <typename View, typename = void>
inline constexpr bool kNeedsKey = true;
template <typename View>
inline constexpr bool kNeedsKey<
    View, std::void_t<decltype(std::declval<const View&>().Slot(0))>> = false;

template <typename View, typename Key>
BIJOU_INLINE uint32_t SlotOf(const View& view, uint64_t hash, const Key& key) {
  if constexpr (kNeedsKey<View>) {
    return view.Slot(hash, key);
  } else {
    return view.Slot(hash);
  }
}

// A lookup in the first three views is inlined, and one in any other is a call.
template <typename... Others>
struct ConstructionList {
  using Sharded = ShardsOf<Pilot8, Phast, Others...>;
  using Views = std::variant<Pilot8, Phast, Sharded, Others..., LemonHash>;
  static constexpr size_t kFirstCalled = 3;
};

// Every construction that this runtime reads.
using Constructions =
    ConstructionList<BucketPlacement, SicHash, Fips, Bdz, RecSplit, ShockHash,
                     ShockHashBipartite, ShockHashFlat, Consensus>;

}  // namespace internal

using Sharded = internal::Constructions::Sharded;

class AnyIndex {
 public:
  using Views = internal::Constructions::Views;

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

  // Calls `function` with a view that has Slot and Prefetch.
  template <typename Function>
  BIJOU_INLINE decltype(auto) VisitForLookup(Function&& function) const {
    if (const auto* view = std::get_if<0>(&view_)) return function(*view);
    if (const auto* view = std::get_if<1>(&view_)) return function(*view);
    if (const auto* view = std::get_if<2>(&view_)) return function(*view);
    return function(Called{this});
  }

  template <typename Key>
  BIJOU_INLINE uint32_t Slot(uint64_t hash, const Key& key) const {
    return VisitForLookup([&](const auto& view) BIJOU_INLINE_LAMBDA {
      return internal::SlotOf(view, hash, key);
    });
  }

  template <typename View>
  BIJOU_INLINE constexpr bool Holds() const {
    return std::holds_alternative<View>(view_);
  }

  // The caller must know that Holds<View>().
  template <typename View>
  BIJOU_INLINE constexpr const View& As() const {
    BIJOU_ASSERT(Holds<View>());
    BIJOU_ASSUME(Holds<View>());
    return *std::get_if<View>(&view_);
  }

 private:
  static constexpr size_t kFirstCalled = internal::Constructions::kFirstCalled;

  struct Called {
    BIJOU_INLINE uint32_t Slot(uint64_t hash, uint64_t key) const {
      return any->CallSlot(hash, key);
    }
    template <typename Text>
    BIJOU_INLINE uint32_t Slot(uint64_t hash, const Text& key) const {
      return any->Holds<LemonHash>() ? any->CallRank(hash, key)
                                     : any->CallSlot(hash, 0);
    }
    BIJOU_INLINE void Prefetch(uint64_t hash) const { any->CallPrefetch(hash); }

    const AnyIndex* any;
  };

  BIJOU_RARE_PATH uint32_t CallSlot(uint64_t hash, uint64_t key) const {
    return Visit<kFirstCalled>([=](const auto& view) BIJOU_INLINE_LAMBDA {
      if constexpr (internal::kNeedsKey<std::decay_t<decltype(view)>>) {
        return view.Slot(hash, key);
      } else {
        return internal::CallSlotOf(view, hash);
      }
    });
  }
  template <typename Text>
  BIJOU_RARE_PATH uint32_t CallRank(uint64_t hash, Text key) const {
    return As<LemonHash>().Slot(hash, key);
  }
  BIJOU_NOINLINE void CallPrefetch(uint64_t hash) const {
    Visit<kFirstCalled>([hash](const auto& view)
                            BIJOU_INLINE_LAMBDA { view.Prefetch(hash); });
  }

  Views view_;
};

namespace internal {

// These take AnyIndex or a construction's own view.
template <typename Wanted, typename View>
inline constexpr bool kMayHold =
    std::is_same_v<View, AnyIndex> || std::is_same_v<View, Wanted>;

template <typename Wanted, typename View>
constexpr bool Holds(const View& view) {
  if constexpr (std::is_same_v<View, AnyIndex>) {
    return view.template Holds<Wanted>();
  } else {
    return std::is_same_v<View, Wanted>;
  }
}

template <typename Wanted, typename View>
constexpr const Wanted& As(const View& view) {
  if constexpr (std::is_same_v<View, AnyIndex>) {
    return view.template As<Wanted>();
  } else {
    return view;
  }
}

// Calls `function` with the construction's own view.
template <typename View, typename Function>
BIJOU_INLINE void WithView(const View& view, Function&& function) {
  if constexpr (std::is_same_v<View, AnyIndex>) {
    view.VisitForLookup(function);
  } else {
    function(view);
  }
}

// For an index that the compiler has just built.
struct NoCheck {
  template <typename Stored>
  Status operator()(const Stored&) const {
    return Status::kOk;
  }
};

// Fills `view` from `stored`, a member of the Index union, if check(table)
// gives kOk.
template <typename View, typename Check = NoCheck>
Status LoadIndex(fb::Index type, const void* stored, uint32_t slot_count,
                 View& view, Check check = {}) {
  using Stored = typename View::Stored;
  if (type != fb::IndexTraits<Stored>::enum_value) return Status::kWrongIndex;
  const auto& table = *static_cast<const Stored*>(stored);
  if (const Status status = check(table); status != Status::kOk) return status;
  return view.Load(table, slot_count) ? Status::kOk : Status::kCorrupt;
}

template <size_t kFirst = 0, typename Check = NoCheck>
Status LoadIndex(fb::Index type, const void* stored, uint32_t slot_count,
                 AnyIndex& any, Check check = {}) {
  if constexpr (kFirst == std::variant_size_v<AnyIndex::Views>) {
    return Status::kWrongIndex;
  } else {
    std::variant_alternative_t<kFirst, AnyIndex::Views> view;
    const Status status = LoadIndex(type, stored, slot_count, view, check);
    if (status == Status::kWrongIndex) {
      return LoadIndex<kFirst + 1>(type, stored, slot_count, any, check);
    }
    any = AnyIndex(view);
    return status;
  }
}

}  // namespace internal
}  // namespace bijou

#endif  // BIJOU_ANY_INDEX_H_
