// Sends a lookup to the code for its asset's form.
//
// An asset's hash, index and treatment of case are known only once it is
// opened. Testing them at each lookup, and inlining every outcome, would cost
// both time and kilobytes. So Open settles a route, and a lookup of a text is
// one call to a function that was compiled for that route. A linked-in constant
// needs none of this: the tests fold away, and the one outcome is inlined.
//
// `Parts` is what a view holds. It has `scheme`, `index` and `text_route`, and:
//
//   // For a key in the window of a cheap hash, in Pilot8 or Phast.
//   Match MatchWords<kOnMiss, kShape>(index, key_words) const;
//   // For any asset, and whatever PlainKey returns.
//   Match MatchGenerally<kOnMiss>(key) const;

#ifndef BIJOU_INTERNAL_LOOKUP_ROUTES_H_
#define BIJOU_INTERNAL_LOOKUP_ROUTES_H_

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <type_traits>
#include <utility>

#include "bijou/any_index.h"
#include "bijou/internal/compiler.h"
#include "bijou/internal/lookup/key_scheme.h"
#include "bijou/internal/lookup/key_words.h"
#include "bijou/internal/lookup/match.h"

namespace bijou::internal {

// The routes of integer keys are inlined, since each is a dozen instructions
// and a call would cost as much again.
enum class NumberRoute : uint8_t {
  kGeneral,
  kDense,   // A Direct without gaps.
  kGaps,    // A Direct with them.
  kSmall,   // A cheap hash and Pilot8, without fingerprints.
  kMedium,  // The same with fingerprints.
  kLarge,   // A cheap hash and Phast: with fingerprints, unless it is an index.
};

// What a route of texts knows of its asset, beside the window and the case.
enum class Shape : uint8_t {
  kPacked,  // Pilot8, no fingerprints, and keys with 16-bit positions.
  kSpaced,  // Pilot8, no fingerprints, and keys in rows or entries of one size.
  kPilot8,  // Any other with Pilot8.
  kPhast,
};

// A route counts through the windows, then the cases, then the shapes. The last
// is for every other asset.
inline constexpr uint32_t kGeneralRoute = 24;

constexpr uint32_t RouteFor(size_t window, bool ignore_case, Shape shape) {
  return static_cast<uint32_t>(window / 32) + (ignore_case ? 3 : 0) +
         6 * static_cast<uint32_t>(shape);
}

template <uint32_t kRoute>
struct TextRoute {
  static constexpr size_t kWindow = size_t{16} << kRoute % 3;
  static constexpr bool kIgnoresCase = kRoute / 3 % 2 != 0;
  static constexpr auto kShape = static_cast<Shape>(kRoute / 6);
  using View = std::conditional_t<kShape == Shape::kPhast, Phast, Pilot8>;
};

// `with_pilot8` is the asset's shape if that is its index.
template <typename IndexView>
uint32_t ChooseTextRoute(const KeyScheme& scheme, const IndexView& index,
                         Shape with_pilot8) {
  const size_t window = WindowOf(scheme.hash);
  if (window == 0 || scheme.count == 0 ||
      !(Holds<Pilot8>(index) || Holds<Phast>(index))) {
    return kGeneralRoute;
  }
  return RouteFor(window, scheme.ignore_case,
                  Holds<Phast>(index) ? Shape::kPhast : with_pilot8);
}

// Whether these are the parts of a linked-in constant. Such a constant always
// names its construction.
template <typename Parts>
BIJOU_INLINE bool IsLinkedIn(const Parts& parts) {
  if constexpr (kIsIndexAmong<decltype(parts.index)>) {
    return false;
  } else {
    return BIJOU_IS_CONSTANT(parts.scheme.count);
  }
}

template <OnMiss kOnMiss, typename Parts, typename Key>
BIJOU_RARE_PATH Match CallGenerally(const Parts& parts, Key key) {
  return parts.template MatchGenerally<kOnMiss>(key);
}

// A call would keep a constant from folding, and so link every hash.
template <OnMiss kOnMiss, typename Parts, typename Key>
BIJOU_INLINE Match MatchWithoutRoute(const Parts& parts, const Key& key) {
  if constexpr (!kIsIndexAmong<decltype(parts.index)>) {
    if (IsLinkedIn(parts)) return parts.template MatchGenerally<kOnMiss>(key);
  }
  return CallGenerally<kOnMiss>(parts, key);
}

template <typename Parts, uint32_t kRoute>
inline constexpr bool kMayTake =
    kRoute !=
    kGeneralRoute&&
        kMayHold<typename TextRoute<kRoute>::View, decltype(Parts::index)>;

template <OnMiss kOnMiss, uint32_t kRoute, typename Parts>
BIJOU_INLINE Match MatchOnRoute(const Parts& parts, std::string_view text) {
  if constexpr (kMayTake<Parts, kRoute>) {
    using Route = TextRoute<kRoute>;
    using Words = KeyWords<Route::kWindow>;
    if (BIJOU_LIKELY(Words::Takes(text.size()))) {
      return parts.template MatchWords<kOnMiss, Route::kShape>(
          As<typename Route::View>(parts.index),
          Words(text, Route::kIgnoresCase));
    }
  }
  return CallGenerally<kOnMiss>(parts, text);
}

template <OnMiss kOnMiss, uint32_t kRoute, typename Parts>
BIJOU_RARE_PATH Match CallOnRoute(const Parts& parts, std::string_view text) {
  return MatchOnRoute<kOnMiss, kRoute>(parts, text);
}

template <OnMiss kOnMiss, typename Parts, uint32_t... kRoutes>
BIJOU_INLINE Match CallRoute(const Parts& parts, std::string_view text,
                             std::integer_sequence<uint32_t, kRoutes...>) {
  static constexpr Match (*kFunctions[])(const Parts&, std::string_view) = {
      CallOnRoute<kOnMiss, kRoutes, Parts>...,
      CallGenerally<kOnMiss, Parts, std::string_view>};
  return kFunctions[parts.text_route](parts, text);
}

template <OnMiss kOnMiss, uint32_t kFirst = 0, typename Parts>
BIJOU_INLINE Match InlineRoute(const Parts& parts, std::string_view text) {
  if constexpr (kFirst == kGeneralRoute) {
    return parts.template MatchGenerally<kOnMiss>(text);
  } else {
    if constexpr (kMayTake<Parts, kFirst>) {
      if (parts.text_route == kFirst) {
        return MatchOnRoute<kOnMiss, kFirst>(parts, text);
      }
    }
    return InlineRoute<kOnMiss, kFirst + 1>(parts, text);
  }
}

template <OnMiss kOnMiss, typename Parts>
BIJOU_INLINE Match MatchText(const Parts& parts, std::string_view text) {
  if constexpr (!kFavorSpeed) {
    return MatchWithoutRoute<kOnMiss>(parts, text);
  } else {
    if constexpr (!kIsIndexAmong<decltype(parts.index)>) {
      if (IsLinkedIn(parts)) return InlineRoute<kOnMiss>(parts, text);
    }
    return CallRoute<kOnMiss>(
        parts, text, std::make_integer_sequence<uint32_t, kGeneralRoute>());
  }
}

// Most keys in pieces are short, and are quickest to look up in one piece.
template <OnMiss kOnMiss, typename Parts, typename Pieces>
BIJOU_INLINE Match MatchPieces(const Parts& parts, const Pieces& text) {
  if (!kFavorSpeed || text.size() > kWidestWindow) {
    return MatchWithoutRoute<kOnMiss>(parts, text);
  }
  char buffer[kWidestWindow];
  return MatchText<kOnMiss>(parts, text.Copy(0, buffer, sizeof(buffer)));
}

// Takes every kind of key. `Parts` also has:
//
//   Match MatchNumber<kOnMiss>(uint64_t) const;
//   Match MatchHashed<kOnMiss>(hash, plain_key) const;
template <OnMiss kOnMiss, typename Parts, typename Key>
BIJOU_INLINE Match MatchKey(const Parts& parts, const Key& key) {
  if constexpr (kIsIntegerKey<Key>) {
    return parts.template MatchNumber<kOnMiss>(NumberOf(key));
  } else if constexpr (kIsByteKey<Key>) {
    return MatchText<kOnMiss>(parts, BytesOf(key));
  } else if constexpr (std::is_same_v<Key, StoredKey>) {
    return parts.scheme.type == KeyType::kString
               ? MatchKey<kOnMiss>(parts, key.text)
               : MatchKey<kOnMiss>(parts, key.number);
  } else if constexpr (std::is_same_v<Key, HashedKey>) {
    if (parts.scheme.CanReuse(key) && parts.scheme.template CanHold<Key>()) {
      return parts.template MatchHashed<kOnMiss>(key.hash(), key.text());
    }
    return MatchText<kOnMiss>(parts, key.text());
  } else {
    return MatchPieces<kOnMiss>(parts, PlainKey(key));
  }
}

}  // namespace bijou::internal

#endif  // BIJOU_INTERNAL_LOOKUP_ROUTES_H_
