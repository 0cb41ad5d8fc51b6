// The generated accessors read every type of field in both layouts, and texts
// come out in each culture. This links no library.

#include <string.h>

#include "tests/data/compact_gear_c.h"
#include "tests/data/compressed_texts_c.h"
#include "tests/data/gear_c.h"
#include "tests/portable/expect.h"

static int Is(const char* text, const char* expected) {
  return text != NULL && strcmp(text, expected) == 0;
}

static int IsAbout(double value, double expected) {
  return value - expected < 1 / (double)1024 &&
         expected - value < 1 / (double)1024;
}

// The accessors of the two layouts differ only in their prefix.
#define EXPECT_FIELDS(P, axe, hat)                                             \
  size_t size = 9;                                                             \
  BIJOU_EXPECT(Is(P##Gear_get_name(axe, &size), "axe") && size == 3);          \
  BIJOU_EXPECT(P##Gear_get_slot(axe) == bijou_test_Slot_Hand);                 \
  BIJOU_EXPECT(P##Gear_get_slot(hat) == bijou_test_Slot_Head);                 \
  BIJOU_EXPECT(P##Gear_has_charges(axe) && P##Gear_get_charges(axe) == -300);  \
  BIJOU_EXPECT(!P##Gear_has_charges(hat) && P##Gear_get_charges(hat) == 0);    \
  BIJOU_EXPECT(IsAbout(P##Gear_get_price(axe) * 2, 5) &&                       \
               IsAbout(P##Gear_get_price(hat), 0));                            \
  BIJOU_EXPECT(P##Gear_get_serial(axe) == -5000000000 &&                       \
               P##Gear_get_serial(hat) == -1);                                 \
  BIJOU_EXPECT(P##Size_get_sides(P##Gear_get_size(axe), 0) == -1);             \
  BIJOU_EXPECT(P##Size_get_sides(P##Gear_get_size(axe), 1) == 70);             \
  BIJOU_EXPECT(P##Size_get_sides(P##Gear_get_size(axe), 2) == 0);              \
  BIJOU_EXPECT(                                                                \
      IsAbout((double)P##Size_get_weight(P##Gear_get_size(axe)) * 4, 1));      \
  BIJOU_EXPECT(Is(P##Part_get_label(P##Gear_get_maker(axe), NULL), "smith"));  \
  BIJOU_EXPECT(P##Gear_count_tags(axe) == 2 && P##Gear_count_tags(hat) == 0);  \
  BIJOU_EXPECT(Is(P##Gear_get_tags(axe, 1, &size), "") && size == 0);          \
  BIJOU_EXPECT(P##Gear_get_tags(axe, 2, NULL) == NULL);                        \
  BIJOU_EXPECT(P##Part_get_costs(P##Gear_get_parts(axe, 0), 1) == UINT64_MAX); \
  BIJOU_EXPECT(P##Part_count_costs(P##Gear_get_parts(axe, 1)) == 0);           \
  BIJOU_EXPECT(P##Part_get_label(P##Gear_get_parts(axe, 1), NULL) == NULL)

static int ReadsRows(void) {
  bijou_test_gear_view view;
  BIJOU_EXPECT(bijou_test_gear_check(&view, bijou_test_compact_gear_data,
                                     bijou_test_compact_gear_size) ==
               BIJOU_WRONG_LAYOUT);
  BIJOU_EXPECT(bijou_test_gear_check(&view, bijou_test_gear_data,
                                     bijou_test_gear_size) == BIJOU_OK);
  const bijou_test_Gear* axe = bijou_test_gear_find("axe", 3);
  const bijou_test_Gear* hat = bijou_test_gear_view_find(&view, "hat", 3);
  BIJOU_EXPECT(axe != NULL && hat != NULL &&
               bijou_test_gear_find("ax", 2) == NULL);
  EXPECT_FIELDS(bijou_test_, axe, hat);
  BIJOU_EXPECT(bijou_test_Gear_get_maker(hat) == NULL);
  return 0;
}

static int ReadsColumns(void) {
  bijou_test_compact_gear_view view;
  BIJOU_EXPECT(
      bijou_test_compact_gear_check(&view, bijou_test_compact_gear_data,
                                    bijou_test_compact_gear_size) == BIJOU_OK);
  const bijou_test_CompactGear axe = bijou_test_compact_gear_find("axe", 3);
  const bijou_test_CompactGear hat =
      bijou_test_compact_gear_view_find(&view, "hat", 3);
  BIJOU_EXPECT(bijou_test_CompactGear_exists(axe));
  BIJOU_EXPECT(
      !bijou_test_CompactGear_exists(bijou_test_compact_gear_find("ax", 2)));
  EXPECT_FIELDS(bijou_test_Compact, axe, hat);
  BIJOU_EXPECT(
      !bijou_test_CompactPart_exists(bijou_test_CompactGear_get_maker(hat)));
  return 0;
}

static int DecodesTexts(void) {
  char text[bijou_test_compressed_texts_buffer_size];
  const bijou_coded_text* found = bijou_test_compressed_texts_find_in(
      bijou_test_compressed_texts_culture_ru, "Open", 4);
  BIJOU_EXPECT(bijou_test_compressed_texts_decode(
                   found, text, sizeof "Открыть") == BIJOU_OK &&
               Is(text, "Открыть"));
  BIJOU_EXPECT(
      bijou_test_compressed_texts_decode(found, text, sizeof "Открыть" - 1) ==
          BIJOU_BUFFER_TOO_SMALL &&
      Is(text, ""));
  BIJOU_EXPECT(bijou_test_compressed_texts_decode(
                   bijou_test_compressed_texts_find("Ope", 3), text,
                   sizeof text) == BIJOU_NO_SUCH_KEY);

  bijou_test_compressed_texts_view view;
  BIJOU_EXPECT(bijou_test_compressed_texts_check(
                   &view, bijou_test_compressed_texts_data,
                   bijou_test_compressed_texts_size) == BIJOU_OK);
  BIJOU_EXPECT(bijou_test_compressed_texts_view_choose_culture(&view, "ru"));
  BIJOU_EXPECT(!bijou_test_compressed_texts_view_choose_culture(&view, "r"));
  BIJOU_EXPECT(!bijou_test_compressed_texts_view_choose_culture(&view, "rus"));
  BIJOU_EXPECT(bijou_test_compressed_texts_view_find(&view, "Open", 4) ==
               found);
  BIJOU_EXPECT(bijou_test_compressed_texts_view_decode(
                   &view, found, text, sizeof text) == BIJOU_OK &&
               Is(text, "Открыть"));
  return 0;
}

int BoardMain(void) { return ReadsRows() + ReadsColumns() + DecodesTexts(); }
