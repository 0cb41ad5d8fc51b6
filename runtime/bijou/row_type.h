// How a C++ row type is matched against the rows of a file.
//
// A row type is described by a sorted list of facts, such as "field 3 is a
// short called damage". Two types fit if they agree wherever both have a fact,
// and the file has every fact that the reader requires. So a field or an enum
// value may be appended on either side, but none may change.

#ifndef BIJOU_ROW_TYPE_H_
#define BIJOU_ROW_TYPE_H_

#include "bijou/internal/compiler.h"
// That comes first, since it checks for C++17.

#include <cstddef>
#include <cstdint>
#include <type_traits>

#include "bijou/bijou_generated.h"

namespace bijou {

struct RowFact {
  // The lowest bit of `value` is set if a file must have this fact.
  static constexpr uint32_t kRequired = 1;

  uint32_t subject;  // A hash of what the fact is about.
  uint32_t value;    // A hash of what it says.
};

// The header that Bijou generates for a table specializes this with
// `static constexpr RowFact kFacts[]`. If the compiler calls RowType<YourRow>
// incomplete, include that header.
template <typename Row>
struct RowType;

// A row of any type, for tools that read it by reflection. Table<AnyRow> checks
// the keys, but not what is in the rows.
struct AnyRow;

namespace internal {

template <typename Row>
inline constexpr bool kIsAnyRow = std::is_same_v<Row, AnyRow>;

// `Fact` is RowFact, or its twin in the C API.
template <typename Fact>
bool RowTypeFits(const Fact* reader, size_t count,
                 const flatbuffers::Vector<const fb::RowFact*>& file) {
  flatbuffers::uoffset_t at = 0;
  for (size_t i = 0; i < count; ++i) {
    const Fact& fact = reader[i];
    while (at < file.size() && file[at]->subject() < fact.subject) ++at;
    if (at < file.size() && file[at]->subject() == fact.subject) {
      // A file may promise more than the reader requires.
      const uint32_t stored = file[at]->value();
      if (stored != fact.value && stored != (fact.value | RowFact::kRequired)) {
        return false;
      }
    } else if ((fact.value & RowFact::kRequired) != 0) {
      return false;
    }
  }
  return true;
}

}  // namespace internal
}  // namespace bijou

#endif  // BIJOU_ROW_TYPE_H_
