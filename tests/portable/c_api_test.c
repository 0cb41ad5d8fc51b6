// The C API and the generated C headers, from C99, on every platform.

#include "bijou/c_api.h"

#include <string.h>

#include "tests/data/files_c.h"
#include "tests/data/messages_c.h"
#include "tests/data/ordered_points_c.h"
#include "tests/data/points_c.h"
#include "tests/data/quests_c.h"
#include "tests/data/signals_c.h"
#include "tests/data/texts_c.h"
#include "tests/data/tools_c.h"
#include "tests/data/words_c.h"
#include "tests/portable/expect.h"

static int ReadsTableRows(void) {
  bijou_table tools;
  const bijou_test_Tool* tool;
  size_t size = 0;
  BIJOU_EXPECT(bijou_test_tools_open(&tools) == BIJOU_OK);
  BIJOU_EXPECT(bijou_table_size(&tools) == 5);
  BIJOU_EXPECT(bijou_table_find(&tools, "Saw", 3) == NULL);
  BIJOU_EXPECT(bijou_table_find_int(&tools, 0) == NULL);

  tool = bijou_table_find(&tools, "axe", 3);
  BIJOU_EXPECT(strcmp(bijou_test_Tool_get_name(tool, &size), "Axe") == 0 &&
               size == 3);
  BIJOU_EXPECT(bijou_test_Tool_get_price(tool) == 9.5);
  BIJOU_EXPECT(!bijou_test_Tool_has_charges(tool));

  tool = bijou_table_find(&tools, "Hammer", 6);
  BIJOU_EXPECT(bijou_test_Tool_get_grade(tool) == bijou_test_Grade_Poor);
  BIJOU_EXPECT(bijou_test_Tool_get_power(tool) == 7);
  BIJOU_EXPECT(bijou_test_Tool_has_charges(tool));
  return 0;
}

static int ReadsStructRows(void) {
  bijou_table signals;
  bijou_table points;
  const bijou_test_Signal* row;
  bijou_key key;
  size_t slot;
  BIJOU_EXPECT(bijou_test_signals_open(&signals) == BIJOU_OK);
  for (slot = 0; (row = bijou_table_at(&signals, slot, &key)) != NULL; ++slot) {
    BIJOU_EXPECT(bijou_test_Signal_get_id(row) == key.number);
    BIJOU_EXPECT(bijou_table_find_int(&signals, key.number) == row);
  }
  BIJOU_EXPECT(slot == 4);
  BIJOU_EXPECT(bijou_test_points_open(&points) == BIJOU_OK);
  BIJOU_EXPECT(bijou_test_Point_get_y(bijou_table_find(&points, "north", 5)) ==
               1.5F);
  return 0;
}

static int ReadsIndexesAndStrings(void) {
  bijou_index words;
  bijou_strings messages;
  bijou_key key;
  BIJOU_EXPECT(bijou_test_words_open(&words) == BIJOU_OK);
  BIJOU_EXPECT(bijou_index_find(&words, "two", 3) < bijou_index_size(&words));
  BIJOU_EXPECT(bijou_index_find(&words, "four", 4) == BIJOU_NOT_FOUND);
  BIJOU_EXPECT(bijou_index_find_int(&words, 2) == BIJOU_NOT_FOUND);

  BIJOU_EXPECT(bijou_test_messages_open(&messages) == BIJOU_OK);
  BIJOU_EXPECT(strcmp(bijou_strings_find(&messages, "greeting", 8), "Hello") ==
               0);
  BIJOU_EXPECT(bijou_strings_find_int(&messages, 1) == NULL);
  BIJOU_EXPECT(bijou_strings_at(&messages, 0, &key) ==
               bijou_strings_find(&messages, key.text, key.size));
  BIJOU_EXPECT(
      bijou_strings_at(&messages, bijou_strings_size(&messages), NULL) == NULL);
  return 0;
}

static int ReadsNestedRows(void) {
  bijou_table quests;
  const bijou_test_Quest* quest;
  const bijou_test_Step* step;
  BIJOU_EXPECT(bijou_table_open(&quests, bijou_test_quests_data,
                                bijou_test_quests_size,
                                bijou_test_Quest_type()) == BIJOU_OK);
  quest = bijou_table_find(&quests, "Chop_wood", 9);
  BIJOU_EXPECT(bijou_test_Quest_count_tags(quest) == 3);
  BIJOU_EXPECT(strcmp(bijou_test_Quest_get_tags(quest, 1, NULL), "easy") == 0);
  BIJOU_EXPECT(bijou_test_Quest_get_tags(quest, 3, NULL) == NULL);
  BIJOU_EXPECT(bijou_test_Quest_get_rewards(quest, 0) == 0.5);
  BIJOU_EXPECT(bijou_test_Spot_get_y(bijou_test_Quest_get_start(quest)) == 2);
  step = bijou_test_Quest_get_steps(quest, 0);
  BIJOU_EXPECT(bijou_test_Spot_get_x(bijou_test_Step_get_path(step, 1)) == 3);
  BIJOU_EXPECT(bijou_test_Step_get_count(bijou_test_Step_get_then(step, 0)) ==
               3);
  BIJOU_EXPECT(
      bijou_test_Quest_get_title(bijou_table_find(&quests, "Rest", 4)) == NULL);
  return 0;
}

static int ReadsCultures(void) {
  bijou_strings texts;
  BIJOU_EXPECT(bijou_test_texts_open(&texts) == BIJOU_OK);
  BIJOU_EXPECT(strcmp(bijou_strings_find_in_context(&texts, "door", "Open", 4),
                      "Открыта") == 0);
  BIJOU_EXPECT(strcmp(bijou_strings_find_plural(&texts, NULL, "%d day", 6, 5),
                      "%d дней") == 0);
  BIJOU_EXPECT(bijou_strings_find_plural(&texts, "door", "%d day", 6, 5) ==
               NULL);
  bijou_strings_in_culture(&texts, "pt-PT", &texts);
  BIJOU_EXPECT(bijou_strings_culture(&texts) ==
               bijou_strings_culture_at(&texts, 1));
  BIJOU_EXPECT(bijou_strings_culture_at(&texts, 3) == NULL);
  BIJOU_EXPECT(strcmp(bijou_strings_find(&texts, "Quit", 4), "Sair") == 0);
  return 0;
}

static int OpenNamesTheCause(void) {
  static uint64_t copy[512];
  const size_t size = bijou_test_tools_size;
  bijou_table table;
  bijou_index index;
  bijou_strings strings;
  BIJOU_EXPECT(size <= sizeof copy);
  memcpy(copy, bijou_test_tools_data, size);
  BIJOU_EXPECT(bijou_table_open(&table, copy, size, bijou_test_Tool_type()) ==
               BIJOU_OK);
  BIJOU_EXPECT(bijou_table_open(&table, copy, size, bijou_test_Point_type()) ==
               BIJOU_WRONG_ROW_TYPE);
  BIJOU_EXPECT(bijou_table_find(&table, "Axe", 3) == NULL);
  BIJOU_EXPECT(bijou_table_open(&table, copy, size - 1,
                                bijou_test_Tool_type()) == BIJOU_TRUNCATED);
  BIJOU_EXPECT(bijou_index_open(&index, copy, size) == BIJOU_WRONG_KIND);
  BIJOU_EXPECT(bijou_strings_open(&strings, copy, size) == BIJOU_WRONG_KIND);
  copy[size / 8 - 1] ^= 1;
  BIJOU_EXPECT(bijou_table_open(&table, copy, size, bijou_test_Tool_type()) ==
               BIJOU_CHECKSUM_MISMATCH);
  BIJOU_EXPECT(strstr(bijou_status_message(BIJOU_CHECKSUM_MISMATCH),
                      "checksum") != NULL);
  return 0;
}

static int ReadsInOrder(void) {
  bijou_table table;
  bijou_key key;
  size_t count = 0;
  BIJOU_EXPECT(bijou_test_ordered_points_open(&table) == BIJOU_OK);
  BIJOU_EXPECT(bijou_table_at(&table,
                              bijou_table_lower_bound(&table, "w", 1, &count),
                              &key) != NULL);
  BIJOU_EXPECT(count == 1 && memcmp(key.text, "west", 4) == 0);
  BIJOU_EXPECT(bijou_table_lower_bound_int(&table, 1) == BIJOU_NOT_FOUND);
  return 0;
}

static size_t ReadFiles(void* context, uint64_t offset, void* data,
                        size_t size) {
  (void)context;
  memcpy(data, bijou_test_files_data + offset, size);
  return size;
}

static int AddUpSizes(void* count, const void* data, size_t size) {
  *(size_t*)count += size;
  return data != NULL;
}

static int ReadsAPack(void) {
  static char buffer[2048];
  bijou_pack pack;
  bijou_bytes blocks = {NULL, 0};
  bijou_bytes contents;
  bijou_extent extent;
  size_t size = 0;
  BIJOU_EXPECT(bijou_test_files_open(&pack) == BIJOU_OK &&
               bijou_pack_size(&pack) == 2);
  BIJOU_EXPECT(bijou_pack_find(&pack, "words.txt", 9, blocks, NULL, 0,
                               &contents) == BIJOU_OK);
  BIJOU_EXPECT(memcmp(contents.data, "one", 3) == 0);

  BIJOU_EXPECT(bijou_pack_head_size(bijou_test_files_data,
                                    BIJOU_PACK_PROBE_SIZE, &size) == BIJOU_OK);
  BIJOU_EXPECT(bijou_pack_open(&pack, bijou_test_files_data, size) == BIJOU_OK);
  extent = bijou_pack_locate(&pack, "quest.fbs", 9);
  BIJOU_EXPECT(extent.size <= bijou_pack_largest_extent(&pack));
  blocks.data = bijou_test_files_data + extent.offset;
  blocks.size = (size_t)extent.size;
  BIJOU_EXPECT(bijou_pack_find(&pack, "quest.fbs", 9, blocks, NULL, 0,
                               &contents) == BIJOU_BUFFER_TOO_SMALL);
  size = 0;
  BIJOU_EXPECT(bijou_pack_stream(&pack, "quest.fbs", 9, buffer,
                                 bijou_pack_stream_buffer_size(&pack),
                                 ReadFiles, AddUpSizes, &size) == BIJOU_OK);
  BIJOU_EXPECT(size == contents.size);
  BIJOU_EXPECT(bijou_pack_read(&pack, "quest.fbs", 9, buffer, sizeof buffer,
                               ReadFiles, NULL, &contents) == BIJOU_OK &&
               size == contents.size);
  BIJOU_EXPECT(bijou_pack_read(&pack, "quest", 5, buffer, sizeof buffer,
                               ReadFiles, NULL,
                               &contents) == BIJOU_NO_SUCH_OBJECT);
  return 0;
}

static int FindsInBatches(void) {
  // More keys than a batch converts at a time.
  enum { kCount = 300 };
  static bijou_bytes texts[kCount];
  static uint64_t ids[kCount];
  static union {
    const void* rows[kCount];
    const char* texts[kCount];
    size_t numbers[kCount];
  } found;
  bijou_table table;
  bijou_index index;
  bijou_strings strings;
  bijou_key key;
  size_t i;
  BIJOU_EXPECT(bijou_test_signals_open(&table) == BIJOU_OK &&
               bijou_table_at(&table, 1, &key) != NULL);
  for (i = 0; i < kCount; ++i) {
    const char* text = i % 3 == 0 ? "Axe" : i % 3 == 1 ? "one" : "Quit";
    texts[i].data = text;
    texts[i].size = strlen(text);
    ids[i] = key.number + i % 7;
  }
  bijou_table_find_batch_int(&table, ids, kCount, found.rows);
  BIJOU_EXPECT(found.rows[294] != NULL);
  for (i = 0; i < kCount; ++i) {
    BIJOU_EXPECT(found.rows[i] == bijou_table_find_int(&table, ids[i]));
  }
  BIJOU_EXPECT(bijou_test_tools_open(&table) == BIJOU_OK);
  bijou_table_find_batch(&table, texts, kCount, found.rows);
  for (i = 0; i < kCount; ++i) {
    BIJOU_EXPECT(found.rows[i] ==
                 (i % 3 == 0 ? bijou_table_find(&table, "Axe", 3) : NULL));
  }
  BIJOU_EXPECT(bijou_test_words_open(&index) == BIJOU_OK);
  bijou_index_find_batch(&index, texts, kCount, found.numbers);
  BIJOU_EXPECT(found.numbers[298] == bijou_index_find(&index, "one", 3) &&
               found.numbers[298] < 3 && found.numbers[299] == BIJOU_NOT_FOUND);
  bijou_index_find_batch_int(&index, ids, kCount, found.numbers);
  BIJOU_EXPECT(found.numbers[298] == BIJOU_NOT_FOUND);
  BIJOU_EXPECT(bijou_test_texts_open(&strings) == BIJOU_OK);
  bijou_strings_find_batch(&strings, texts, kCount, found.texts);
  BIJOU_EXPECT(found.texts[298] == NULL && found.texts[299] != NULL &&
               found.texts[299] == bijou_strings_find(&strings, "Quit", 4));
  bijou_strings_find_batch_int(&strings, ids, kCount, found.texts);
  BIJOU_EXPECT(found.texts[299] == NULL);
  return 0;
}

static int ReadsSecondaryIndexes(void) {
  const void* const data = bijou_test_quests_data;
  const size_t size = bijou_test_quests_size;
  const bijou_row_type* const type = bijou_test_Quest_type();
  bijou_secondary by_tag;
  bijou_secondary by_number;
  bijou_row_list rows;
  BIJOU_EXPECT(bijou_secondary_open(&by_tag, data, size, type, "tags") ==
               BIJOU_OK);
  BIJOU_EXPECT(bijou_secondary_size(&by_tag) == 2 &&
               bijou_secondary_key_type(&by_tag) == BIJOU_KEY_STRING);
  BIJOU_EXPECT(bijou_secondary_find(&by_tag, "easy", 4, &rows) == 2);
  BIJOU_EXPECT(bijou_test_Quest_get_number(bijou_row_list_at(&rows, 0)) == -7);
  BIJOU_EXPECT(bijou_test_Quest_get_number(bijou_row_list_at(&rows, 1)) == 8);
  BIJOU_EXPECT(bijou_row_list_at(&rows, 2) == NULL);
  BIJOU_EXPECT(bijou_secondary_find(&by_tag, "hard", 4, &rows) == 0 &&
               bijou_row_list_at(&rows, 0) == NULL);

  BIJOU_EXPECT(bijou_secondary_open_trusted(&by_number, data, size, type,
                                            "number") == BIJOU_OK);
  BIJOU_EXPECT(bijou_secondary_find_int(&by_number, (uint64_t)-7, &rows) == 1);
  BIJOU_EXPECT(bijou_secondary_open_update(&by_tag, &by_tag, data, size, type,
                                           "tags") == BIJOU_OK);
  BIJOU_EXPECT(bijou_secondary_open_update(&by_tag, &by_number, data, size,
                                           type,
                                           "tags") == BIJOU_WRONG_KEY_TYPE);
  BIJOU_EXPECT(bijou_secondary_open(&by_tag, data, size, type, "title") ==
               BIJOU_FIELD_NOT_INDEXED);
  BIJOU_EXPECT(bijou_secondary_open(&by_tag, data, size, bijou_test_Tool_type(),
                                    "tags") == BIJOU_WRONG_ROW_TYPE);
  BIJOU_EXPECT(bijou_secondary_find(&by_tag, "easy", 4, &rows) == 0);
  return 0;
}

static int AnUpdateKeepsItsTypeOfKey(void) {
  bijou_table ids;
  bijou_table table;
  bijou_index index;
  bijou_strings strings;
  BIJOU_EXPECT(bijou_test_signals_open(&ids) == BIJOU_OK &&
               bijou_table_key_type(&ids) == BIJOU_KEY_UNSIGNED);
  BIJOU_EXPECT(bijou_table_open_update(
                   &table, &ids, bijou_test_points_data, bijou_test_points_size,
                   bijou_test_Point_type()) == BIJOU_WRONG_KEY_TYPE);
  BIJOU_EXPECT(bijou_table_size(&table) == 0);
  BIJOU_EXPECT(bijou_table_open_update(&table, &ids, bijou_test_signals_data,
                                       bijou_test_signals_size,
                                       bijou_test_Signal_type()) == BIJOU_OK);
  BIJOU_EXPECT(bijou_table_size(&table) == bijou_table_size(&ids));
  BIJOU_EXPECT(bijou_test_words_open(&index) == BIJOU_OK &&
               bijou_index_open_update(&index, &index, bijou_test_words_data,
                                       bijou_test_words_size) == BIJOU_OK);
  BIJOU_EXPECT(bijou_index_key_type(&index) == BIJOU_KEY_STRING);
  BIJOU_EXPECT(bijou_test_messages_open(&strings) == BIJOU_OK &&
               bijou_strings_open_update(&strings, &strings,
                                         bijou_test_texts_data,
                                         bijou_test_texts_size) == BIJOU_OK);
  BIJOU_EXPECT(bijou_strings_key_type(&strings) == BIJOU_KEY_STRING);
  return 0;
}

int BoardMain(void) {
  return ReadsInOrder() + ReadsAPack() + ReadsTableRows() + ReadsStructRows() +
         ReadsIndexesAndStrings() + ReadsNestedRows() + ReadsCultures() +
         OpenNamesTheCause() + FindsInBatches() + ReadsSecondaryIndexes() +
         AnUpdateKeepsItsTypeOfKey();
}
