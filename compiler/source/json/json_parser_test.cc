#include "compiler/source/json/json_parser.h"

#include <string>
#include <string_view>
#include <vector>

#include "compiler/base/text.h"
#include "compiler/source/json/json_faults.h"
#include "gtest/gtest.h"

namespace bijou::compiler {
namespace {

// Each value as "line:column name=text".
std::vector<std::string> ValuesOf(std::string_view text) {
  struct : JsonVisitor {
    absl::Status Start(const Value& value, size_t) override {
      values.push_back(Cat(value.origin.line, ":", value.origin.column, " ",
                           value.name, "=", value.text));
      return absl::OkStatus();
    }
    std::vector<std::string> values;
  } recorder;
  EXPECT_TRUE(ParseJson(text, "t.json", 1, recorder).ok());
  return recorder.values;
}

TEST(JsonParser, GivesTheTextAndPlaceOfEachValue) {
  EXPECT_EQ(
      ValuesOf("{\"é\": -0, \"\\u0061\": [12e4,\r\n"
               " \"\\ud83d\\ude00\\t\\/\",\r\ttrue], \"b\": \"\"}"),
      (std::vector<std::string>{"1:1 =", "1:7 é=0", "1:21 a=", "1:22 =12e+4",
                                "2:2 =\U0001f600\t/", "3:2 =true", "3:14 b="}));
}

// The library words the faults, so the two must agree on what is one.
TEST(JsonParser, AcceptsJustWhatTheLibraryDoes) {
  const std::string sound =
      "[{\"first\": -0.5e+30, \"2\": [true, null, false, 10, {}]}, // c\n"
      "/* d */ \"a text of more than a vector: é\\n\\ud83d\\ude00\\u00e9\"]";
  ASSERT_TRUE(IsJson(sound));
  const auto compare = [](const std::string& text) {
    // A copy of the exact size lets a sanitizer see a read past its end.
    const std::vector<char> bytes(text.begin(), text.end());
    ASSERT_EQ(IsJson({bytes.data(), bytes.size()}), !FindJsonFault(text))
        << text;
  };
  for (size_t at = 0; at < sound.size(); ++at) {
    compare(sound.substr(0, at));
    compare(sound.substr(0, at) + sound.substr(at + 1));
    for (const char c : std::string_view(
             "\"\\/*,:[]{} \t\r\n\f0139-+.eEucdx\x1f\x7f\x80\xc3\xef")) {
      compare(sound.substr(0, at) + c + sound.substr(at));
      compare(sound.substr(0, at) + c + sound.substr(at + 1));
    }
  }
  for (const size_t digits : {308, 309, 310}) {
    compare(std::string(digits, '1'));
    compare(std::string(digits, '9'));
  }
  for (const char* text : {"1e-999", "\xef\xbb\xbf{}", "{} /*", "/**/"}) {
    compare(text);
  }
}

TEST(JsonParser, FindsARepeatedNameAmongFewOrMany) {
  for (const int others : {0, 100}) {
    std::string text = "{\"a\": 0";
    for (int i = 0; i < others; ++i) Append(text, ", \"", i, "\": 0");
    EXPECT_TRUE(IsJson(text + ", \"\\u0062\": 0}"));
    EXPECT_FALSE(IsJson(text + ", \"\\u0061\": 0}"));
  }
}

}  // namespace
}  // namespace bijou::compiler
