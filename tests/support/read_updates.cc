#include "tests/support/read_updates.h"

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <string_view>
#include <vector>

#include "bijou/c99/pack.h"
#include "tests/data/compact_gear_c.h"
#include "tests/data/compressed_texts_c.h"
#include "tests/data/gear_c.h"
#include "tests/data/keyless_signals_c.h"
#include "tests/data/messages_c.h"
#include "tests/data/names_c.h"
#include "tests/data/quests_c.h"
#include "tests/data/signals_c.h"
#include "tests/data/words_c.h"

namespace bijou::test {
namespace {

// Forged counts may be in the billions.
constexpr uint32_t kMostRead = 40;

constexpr std::string_view kTexts[] = {"",
                                       "axe",
                                       "Open",
                                       "25\ten",
                                       "greeting",
                                       "two",
                                       "a key of more than sixteen bytes"};
constexpr uint64_t kIds[] = {0, 1, 0x100, 0xffffffff, UINT64_MAX};

volatile size_t sink = 0;

void Touch(const char* text) { sink = text == nullptr ? 0 : std::strlen(text); }

// The accessors of the two layouts differ only in their prefix.
#define BIJOU_TOUCH_GEAR(P, gear)                                         \
  size_t size = 0;                                                        \
  const char* name = P##Gear_get_name(gear, &size);                       \
  if (name != nullptr && name[size] != '\0') std::abort();                \
  sink = P##Gear_get_serial(gear) + P##Gear_get_charges(gear) +           \
         (P##Gear_get_price(gear) > 0);                                   \
  Touch(P##Gear_get_tags(gear, P##Gear_count_tags(gear) - 1, nullptr));   \
  for (size_t i = 0;                                                      \
       i < std::min<size_t>(P##Gear_count_parts(gear), kMostRead); ++i) { \
    const auto part = P##Gear_get_parts(gear, i);                         \
    Touch(P##Part_get_label(part, nullptr));                              \
    sink = P##Part_get_costs(part, P##Part_count_costs(part) - 1);        \
  }

void Touch(const bijou_test_Gear* gear) {
  if (gear == nullptr) return;
  BIJOU_TOUCH_GEAR(bijou_test_, gear)
  if (const auto* extent = bijou_test_Gear_get_size(gear)) {
    sink = bijou_test_Size_get_weight(extent) > 0;
  }
}

void Touch(bijou_test_CompactGear gear) {
  BIJOU_TOUCH_GEAR(bijou_test_Compact, gear)
}

void Touch(const bijou_test_Quest* quest) {
  const bijou_test_Step* step =
      quest == nullptr ? nullptr : bijou_test_Quest_get_steps(quest, 0);
  for (; step != nullptr; step = bijou_test_Step_get_then(step, 0)) {
    Touch(bijou_test_Step_get_tool(step, nullptr));
  }
}

void Touch(const bijou_test_NamesRow* row) {
  sink = row == nullptr ? 0 : bijou_test_NamesRow_get_species(row);
}
void Touch(const bijou_test_Signal* row) {
  sink = row == nullptr ? 0 : bijou_test_Signal_get_length(row);
}
void Touch(bijou_test_CompactSignal row) {
  sink = bijou_test_CompactSignal_get_length(row);
}
void Touch(size_t number) { sink = number; }

// The bytes are the whole file.
void StreamAsPack(Bytes bytes) {
  bijou_pack_view pack;
  bijou_pack_check(&pack, bytes.data(), bytes.size());
  std::vector<char> buffer(bijou_pack_view_buffer_size(&pack));
  const auto read = [](void* file, uint64_t offset, void* data, size_t size) {
    const std::string_view text = *static_cast<std::string_view*>(file);
    return offset > text.size()
               ? 0
               : text.copy(static_cast<char*>(data), size, offset);
  };
  const auto consume = [](void*, const void* data, size_t size) {
    sink = static_cast<const uint8_t*>(data)[size - 1];
    return 1;
  };
  std::string_view file(reinterpret_cast<const char*>(bytes.data()),
                        bytes.size());
  for (const std::string_view name : kTexts) {
    bijou_pack_view_stream(&pack, name.data(), name.size(), buffer.data(),
                           buffer.size(), read, consume, &file);
  }
}

// A view that failed must be as safe as one that passed.
template <typename View, typename Find, typename At, typename Use>
bijou_status Read(Bytes bytes,
                  bijou_status (*check)(View*, const void*, size_t), Find find,
                  At at, Use use) {
  View view;
  const bijou_status status = check(&view, bytes.data(), bytes.size());
  if constexpr (requires { find(&view, kIds[0]); }) {
    for (const uint64_t id : kIds) use(view, find(&view, id));
  } else {
    for (const std::string_view text : kTexts) {
      use(view, find(&view, text.data(), text.size()));
    }
  }
  for (uint32_t slot = 0; slot < kMostRead; ++slot) use(view, at(&view, slot));
  return status;
}

}  // namespace

Status ReadAsUpdates(Bytes bytes) {
  StreamAsPack(bytes);
  const auto touch = [](const auto&, auto value) { Touch(value); };
  const auto decode = [](bijou_test_compressed_texts_view& view,
                         const bijou_coded_text* text) {
    char buffer[50];
    bijou_test_compressed_texts_view_decode(&view, text, buffer,
                                            sizeof(buffer));
    Touch(buffer);
    bijou_test_compressed_texts_view_choose_culture(&view, "ru");
  };
#define BIJOU_READ(name, use)                                           \
  Read(bytes, bijou_test_##name##_check, bijou_test_##name##_view_find, \
       bijou_test_##name##_view_at, use)
  const bijou_status statuses[] = {BIJOU_READ(gear, touch),
                                   BIJOU_READ(compact_gear, touch),
                                   BIJOU_READ(quests, touch),
                                   BIJOU_READ(names, touch),
                                   BIJOU_READ(signals, touch),
                                   BIJOU_READ(keyless_signals, touch),
                                   BIJOU_READ(words, touch),
                                   BIJOU_READ(messages, touch),
                                   BIJOU_READ(compressed_texts, decode)};
  return std::count(std::begin(statuses), std::end(statuses), BIJOU_OK) != 0
             ? Status::kOk
             : static_cast<Status>(std::end(statuses)[-1]);
}

}  // namespace bijou::test
