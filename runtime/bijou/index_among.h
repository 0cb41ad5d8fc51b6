// A view of whichever of several perfect hashes an asset has.
//
//   bijou::Table<Item, bijou::IndexAmong<bijou::Pilot8, bijou::Phast>>
//
// opens a table with either construction, links no other, and gives kWrongIndex
// for any other. any_index.h has the list of constructions.

#ifndef BIJOU_INDEX_AMONG_H_
#define BIJOU_INDEX_AMONG_H_

#include "bijou/internal/compiler.h"
// That comes first, since it checks for C++17.

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>
#include <variant>

#include "bijou/bijou_generated.h"
#include "bijou/indexes/lemonhash.h"
#include "bijou/indexes/sharded.h"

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

// These take so few instructions that a call would slow them. A lookup in any
// other construction is a call.
template <typename View, typename Stored = typename View::Stored>
inline constexpr bool kIsInlined =
    std::is_same_v<Stored, fb::Pilot8> || std::is_same_v<Stored, fb::Phast> ||
    std::is_same_v<Stored, fb::Sharded>;

}  // namespace internal

// Programs only name this type. Its members are for Bijou's own use.
template <typename... Members>
class IndexAmong {
 public:
  using Views = std::variant<Members...>;

  template <typename View>
  static constexpr bool kIncludes = (std::is_same_v<View, Members> || ...);

  constexpr IndexAmong() = default;

  template <typename View, typename = std::enable_if_t<kIncludes<View>>>
  constexpr explicit IndexAmong(const View& view) : view_(view) {}

  template <typename... Fewer,
            typename = std::enable_if_t<(kIncludes<Fewer> && ...)>>
  explicit IndexAmong(const IndexAmong<Fewer...>& other)
      : view_(other.Visit([](const auto& view) { return Views(view); })) {}

  // Calls `function` with the view that is held. std::visit would jump through
  // a table, which keeps the lookup from being inlined.
  template <size_t kFirst = 0, typename Function>
  BIJOU_INLINE decltype(auto) Visit(Function&& function) const {
    if constexpr (kFirst + 1 < sizeof...(Members)) {
      if (view_.index() != kFirst) return Visit<kFirst + 1>(function);
    }
    return function(As<Member<kFirst>>());
  }

  bool Verify() const {
    return Visit([](const auto& view) { return view.Verify(); });
  }

  // Calls `function` with a view that has Slot and Prefetch.
  template <typename Function>
  BIJOU_INLINE decltype(auto) VisitForLookup(Function&& function) const {
    if constexpr ((internal::kIsInlined<Members> && ...)) {
      return Visit(function);
    } else {
      return VisitInlined(function);
    }
  }

  template <typename Key>
  BIJOU_INLINE uint32_t Slot(uint64_t hash, const Key& key) const {
    return VisitForLookup([&](const auto& view) BIJOU_INLINE_LAMBDA {
      return internal::SlotOf(view, hash, key);
    });
  }

  template <typename View>
  BIJOU_INLINE constexpr bool Holds() const {
    if constexpr (kIncludes<View>) {
      return std::holds_alternative<View>(view_);
    } else {
      return false;
    }
  }

  // The caller must know that Holds<View>().
  template <typename View>
  BIJOU_INLINE constexpr const View& As() const {
    BIJOU_ASSERT(Holds<View>());
    BIJOU_ASSUME(Holds<View>());
    return *std::get_if<View>(&view_);
  }

  // Returns an empty view of that construction, which it now holds.
  template <typename View>
  View& Become() {
    return view_.template emplace<View>();
  }

 private:
  template <size_t kNumber>
  using Member = std::variant_alternative_t<kNumber, Views>;

  static constexpr size_t FirstCalled() {
    constexpr bool kInlined[] = {internal::kIsInlined<Members>...};
    size_t first = 0;
    while (first + 1 < sizeof...(Members) && kInlined[first]) ++first;
    return first;
  }

  // Stands for a view that is not inlined.
  struct Called {
    BIJOU_INLINE uint32_t Slot(uint64_t hash, uint64_t key) const {
      return index->CallSlot(hash, key);
    }
    template <typename Text>
    BIJOU_INLINE uint32_t Slot(uint64_t hash, const Text& key) const {
      if constexpr (kIncludes<LemonHash>) {
        if (index->template Holds<LemonHash>()) {
          return index->CallRank(hash, key);
        }
      }
      return index->CallSlot(hash, 0);
    }
    BIJOU_INLINE void Prefetch(uint64_t hash) const {
      index->CallPrefetch(hash);
    }

    const IndexAmong* index;
  };

  template <size_t kFirst = 0, typename Function>
  BIJOU_INLINE decltype(auto) VisitInlined(Function& function) const {
    if constexpr (kFirst == sizeof...(Members)) {
      return function(Called{this});
    } else {
      if constexpr (internal::kIsInlined<Member<kFirst>>) {
        if (const auto* view = std::get_if<kFirst>(&view_)) {
          return function(*view);
        }
      }
      return VisitInlined<kFirst + 1>(function);
    }
  }

  BIJOU_RARE_PATH uint32_t CallSlot(uint64_t hash, uint64_t key) const {
    return Visit<FirstCalled()>(
        [=](const auto& view) BIJOU_INLINE_LAMBDA -> uint32_t {
          using View = std::decay_t<decltype(view)>;
          if constexpr (internal::kIsInlined<View>) {
            return 0;  // Never reached.
          } else if constexpr (internal::kNeedsKey<View>) {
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
    Visit<FirstCalled()>([hash](const auto& view)
                             BIJOU_INLINE_LAMBDA { view.Prefetch(hash); });
  }

  Views view_;
};

}  // namespace bijou

#endif  // BIJOU_INDEX_AMONG_H_
