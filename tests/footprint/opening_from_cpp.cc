#include "tests/footprint/opening.h"
#include "tests/footprint/opening_ids.h"

namespace {

template <typename View>
int FindIn(const bijou::Result<View>& update, uint32_t id, uint32_t* value) {
  const footprint::Value* row = update->Find(id);
  *value = row == nullptr ? 0 : row->damage();
  return static_cast<int>(update.status());
}

}  // namespace

int FindInAnyUpdate(const void* data, size_t size, uint32_t id,
                    uint32_t* value) {
  return FindIn(footprint::kOpeningIds.OpenUpdate({data, size}), id, value);
}

int FindInSmallUpdate(const void* data, size_t size, uint32_t id,
                      uint32_t* value) {
  return FindIn(footprint::kOpeningIds.OpenUpdate<bijou::Pilot8>({data, size}),
                id, value);
}
