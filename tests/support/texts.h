// Makes the texts of sources, and looks for phrases in messages.

#ifndef BIJOU_TESTS_SUPPORT_TEXTS_H_
#define BIJOU_TESTS_SUPPORT_TEXTS_H_

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "gtest/gtest.h"

namespace bijou::test {

using Texts = std::vector<std::string>;

// Whether `text` contains each of the phrases. There must be at least one.
testing::AssertionResult Has(std::string_view text, const Texts& phrases);

// The lines, without their line feeds.
Texts LinesOf(std::string_view text);

std::string Repeated(std::string_view text, size_t times);

// Repeats the pattern with each @ replaced by a number from `first` to `last`:
// Numbered("k@,", 1, 3) is "k1,k2,k3,".
std::string Numbered(std::string_view pattern, size_t first, size_t last);

// Replaces every `from`. The test fails if there is none.
std::string Replaced(std::string_view text, std::string_view from,
                     std::string_view to);

enum class ByteOrder { kLittleEndian, kBigEndian };

// Text of one byte a character, as UTF-16 without a byte-order mark.
std::string Latin1ToUtf16(std::string_view text, ByteOrder order);

// What a checkout has in place of a large file that Git LFS has not fetched.
inline constexpr char kGitLfsPointer[] =
    "version https://git-lfs.github.com/spec/v1\noid sha256:4d7a\nsize 12\n";

}  // namespace bijou::test

#endif  // BIJOU_TESTS_SUPPORT_TEXTS_H_
