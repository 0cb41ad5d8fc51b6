// Uses the whole C API of release 1. Every later release must compile and pass
// it as it stands.

#include <string.h>

#include "bijou/c_api.h"
#include "tests/compatibility/crates_c.h"
#include "tests/compatibility/expect.h"
#include "tests/compatibility/gear_c.h"
#include "tests/compatibility/ids_c.h"
#include "tests/compatibility/words_c.h"

static int UseIndex(void) {
  bijou_index ids;
  BIJOU_V1_EXPECT(v1_ids_open(&ids) == BIJOU_OK);
  BIJOU_V1_EXPECT(bijou_index_open(&ids, v1_gear_data, v1_gear_size) ==
                  BIJOU_WRONG_KIND);
  BIJOU_V1_EXPECT(bijou_index_open_trusted(&ids, v1_ids_data, v1_ids_size) ==
                  BIJOU_OK);
  BIJOU_V1_EXPECT(bijou_index_size(&ids) == 6 &&
                  bijou_index_find_int(&ids, 7) < bijou_index_range(&ids));
  BIJOU_V1_EXPECT(bijou_index_find(&ids, "7", 1) == BIJOU_NOT_FOUND);
  const bijou_status statuses[] = {BIJOU_OK,
                                   BIJOU_NOT_AN_ASSET,
                                   BIJOU_MISALIGNED,
                                   BIJOU_TRUNCATED,
                                   BIJOU_NEWER_FORMAT,
                                   BIJOU_CORRUPT,
                                   BIJOU_CHECKSUM_MISMATCH,
                                   BIJOU_WRONG_KIND,
                                   BIJOU_WRONG_INDEX,
                                   BIJOU_WRONG_ROW_TYPE,
                                   BIJOU_FIELD_NOT_INDEXED,
                                   BIJOU_NO_SUCH_OBJECT,
                                   BIJOU_SHORT_READ,
                                   BIJOU_BUFFER_TOO_SMALL};
  for (size_t i = 0; i < sizeof(statuses) / sizeof(statuses[0]); ++i) {
    BIJOU_V1_EXPECT((size_t)statuses[i] == i &&
                    bijou_status_message(statuses[i]) != NULL);
  }
  return 0;
}

static int UseTable(void) {
  bijou_table gear;
  const bijou_row_type* type = v1_Gear_type();
  BIJOU_V1_EXPECT(bijou_table_open_trusted(&gear, v1_gear_data, v1_gear_size,
                                           type) == BIJOU_OK);
  BIJOU_V1_EXPECT(bijou_table_open(&gear, v1_gear_data, v1_gear_size, type) ==
                  BIJOU_OK);
  const v1_Gear* axe = bijou_table_find(&gear, "axe", 3);
  size_t size = 0;
  BIJOU_V1_EXPECT(v1_Gear_get_slot(axe) == v1_Slot_Hand &&
                  v1_Gear_has_wear(axe));
  BIJOU_V1_EXPECT(v1_Spot_get_y(v1_Gear_get_grip(axe)) == 2 &&
                  v1_Gear_count_tags(axe) == 2);
  BIJOU_V1_EXPECT(strcmp(v1_Gear_get_tags(axe, 1, &size), "iron") == 0 &&
                  size == 4);
  bijou_key key;
  BIJOU_V1_EXPECT(bijou_table_at(&gear, 1, &key) == axe && key.text[1] == 'x' &&
                  key.size == 3 && key.number == 0);
  BIJOU_V1_EXPECT(bijou_table_size(&gear) == 3 &&
                  bijou_table_find_int(&gear, 1) == NULL);
  BIJOU_V1_EXPECT(bijou_table_lower_bound(&gear, "h", 1, &size) == 2 &&
                  size == 1);
  BIJOU_V1_EXPECT(bijou_table_lower_bound_int(&gear, 1) == BIJOU_NOT_FOUND);
  return 0;
}

static int UseStrings(void) {
  bijou_strings all;
  bijou_strings german;
  BIJOU_V1_EXPECT(bijou_strings_open_trusted(&all, v1_words_data,
                                             v1_words_size) == BIJOU_OK);
  BIJOU_V1_EXPECT(bijou_strings_open(&all, v1_words_data, v1_words_size) ==
                  BIJOU_OK);
  bijou_strings_in_culture(&all, bijou_strings_culture_at(&all, 0), &german);
  BIJOU_V1_EXPECT(strcmp(bijou_strings_culture(&german), "de") == 0);
  BIJOU_V1_EXPECT(bijou_strings_size(&german) == 3 &&
                  bijou_strings_at(&german, 2, NULL) != NULL);
  BIJOU_V1_EXPECT(bijou_strings_find(&german, "Open", 4) != NULL &&
                  bijou_strings_find_int(&german, 1) == NULL);
  BIJOU_V1_EXPECT(
      strcmp(bijou_strings_find_in_context(&german, "door", "Open", 4),
             "Offen") == 0);
  BIJOU_V1_EXPECT(
      strcmp(bijou_strings_find_plural(&german, NULL, "%d axe", 6, 1),
             "%d Axt") == 0);
  return 0;
}

static size_t ReadCrates(void* context, uint64_t offset, void* data,
                         size_t size) {
  (void)context;
  memcpy(data, v1_crates_data + offset, size);
  return size;
}

static int CountBytes(void* context, const void* data, size_t size) {
  *(size_t*)context += size;
  return data != NULL;
}

static int UsePack(void) {
  static char buffer[8000];
  const bijou_read_function read = ReadCrates;
  const bijou_consume_function consume = CountBytes;
  bijou_pack pack;
  size_t size = 0;
  BIJOU_V1_EXPECT(bijou_pack_head_size(v1_crates_data, BIJOU_PACK_PROBE_SIZE,
                                       &size) == BIJOU_OK);
  BIJOU_V1_EXPECT(bijou_pack_open_trusted(&pack, v1_crates_data, size) ==
                  BIJOU_OK);
  BIJOU_V1_EXPECT(bijou_pack_open(&pack, v1_crates_data, size) == BIJOU_OK &&
                  bijou_pack_size(&pack) == 2);
  const bijou_extent extent = bijou_pack_locate(&pack, "de.po", 5);
  const bijou_bytes blocks = {v1_crates_data + extent.offset,
                              (size_t)extent.size};
  bijou_bytes contents;
  BIJOU_V1_EXPECT(extent.size <= bijou_pack_largest_extent(&pack));
  BIJOU_V1_EXPECT(bijou_pack_find(&pack, "de.po", 5, blocks, buffer,
                                  sizeof(buffer), &contents) == BIJOU_OK);
  BIJOU_V1_EXPECT(bijou_pack_read(&pack, "de.po", 5, buffer, sizeof(buffer),
                                  read, NULL, &contents) == BIJOU_OK);
  BIJOU_V1_EXPECT(memcmp(contents.data, "msgid", 5) == 0);
  size = 0;
  BIJOU_V1_EXPECT(bijou_pack_stream(&pack, "de.po", 5, buffer,
                                    bijou_pack_stream_buffer_size(&pack), read,
                                    consume, &size) == BIJOU_OK &&
                  size == contents.size);
  return 0;
}

int UseTheCApi(void) {
  return UseIndex() + UseTable() + UseStrings() + UsePack();
}
