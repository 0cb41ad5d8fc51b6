// Generated C gives the C++ runtime's answers, for the linked-in asset and for
// every update of it. This runs on every platform, and on an AVR.

#include "tests/c99/samples.h"
#include "tests/portable/expect.h"

// Asks for the keys of `sample`, through the view if there is one.
static int GivesItsAnswers(const Sample* sample, const Sample* reader,
                           const bijou_view* view) {
  uint32_t digest = 0;
  for (uint32_t i = 0; i < sample->query_count; ++i) {
    const Query counted = {NULL, 0, (uint64_t)i * sample->step};
    const Query* query =
        sample->queries != NULL ? &sample->queries[i] : &counted;
    const Answer answer =
        view != NULL ? reader->find_in_view(view, query) : reader->find(query);
    BIJOU_EXPECT(i >= sample->key_count || answer.value == i % sample->period);
    digest = AddToDigest(digest, answer.slot);
  }
  BIJOU_EXPECT(digest == sample->digest);
  return 0;
}

static int FindsNothing(const Sample* sample, const bijou_view* view) {
  const Query zero = {"", 0, 0};
  const Query* query = sample->queries != NULL ? sample->queries : &zero;
  return sample->find_in_view(view, query).slot == BIJOU_NO_SLOT;
}

static int TakesItsFamilyAlone(const Sample* reader) {
  for (const Sample* const* other = kSamples; *other != NULL; ++other) {
    bijou_view view;
    const bijou_status status =
        reader->check(&view, (*other)->data, (*other)->size);
    const int has_same_flags = (*other)->family / 4 == reader->family / 4;
    if ((*other)->family != reader->family && has_same_flags &&
        (*other)->key_count == 0) {
      BIJOU_EXPECT(status == BIJOU_OK && FindsNothing(reader, &view));
    } else if ((*other)->family != reader->family) {
      BIJOU_EXPECT(status == BIJOU_WRONG_KEY_TYPE ||
                   status == BIJOU_WRONG_ROW_TYPE ||
                   status == BIJOU_WRONG_KIND || status == BIJOU_WRONG_LAYOUT ||
                   status == BIJOU_WRONG_INDEX);
      BIJOU_EXPECT(FindsNothing(reader, &view));
    } else {
      BIJOU_EXPECT(status == BIJOU_OK &&
                   GivesItsAnswers(*other, reader, &view) == 0);
    }
  }
  return 0;
}

static int RefusesDamage(const Sample* sample) {
  // At an odd address, and in more room than it needs.
  static uint8_t room[1600];
  uint8_t* copy = room + 1;
  if (sample->size >= sizeof room) return 0;
  for (size_t i = 0; i < sample->size; ++i) copy[i] = sample->data[i];
  bijou_view view;
  BIJOU_EXPECT(sample->check(&view, copy, sizeof room - 1) == BIJOU_OK);
  BIJOU_EXPECT(GivesItsAnswers(sample, sample, &view) == 0);
  for (size_t at = 0; at < sample->size; at += 1 + at / 3) {
    BIJOU_EXPECT(sample->check(&view, copy, at) == BIJOU_TRUNCATED);
    copy[at] ^= 0x10;
    BIJOU_EXPECT(sample->check(&view, copy, sample->size) != BIJOU_OK);
    BIJOU_EXPECT(FindsNothing(sample, &view));
    copy[at] ^= 0x10;
  }
  return 0;
}

int BoardMain(void) {
  BIJOU_EXPECT(kSamples[0] != NULL);
  for (const Sample* const* sample = kSamples; *sample != NULL; ++sample) {
    BoardPrint((*sample)->name);
    BoardPrint("\n");
    BIJOU_EXPECT(GivesItsAnswers(*sample, *sample, NULL) == 0);
    BIJOU_EXPECT(TakesItsFamilyAlone(*sample) == 0);
    BIJOU_EXPECT(RefusesDamage(*sample) == 0);
  }
  return 0;
}
