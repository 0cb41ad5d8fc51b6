// Holds the Bazel rules and the manual to the options table.

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <map>
#include <set>
#include <sstream>
#include <string>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_replace.h"
#include "compiler/base/text.h"
#include "compiler/driver/options/option_table.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"

namespace bijou::compiler {
namespace {

using Type = OptionValue::Type;

constexpr char kAttributesFile[] = "assets/rules/attributes.bzl";

std::string Contents(const std::filesystem::path& path) {
  std::ostringstream text;
  text << std::ifstream(path, std::ios::binary).rdbuf();
  EXPECT_NE(text.str(), "") << path;
  return text.str();
}

std::string AllFilesIn(const std::string& folder) {
  std::string text;
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator(folder)) {
    if (entry.is_regular_file()) text += Contents(entry.path());
  }
  return text;
}

// The words such as "--header-row" that directly follow one of `openers`.
std::set<std::string> FlagsAfter(std::string_view openers,
                                 const std::string& text) {
  std::set<std::string> flags;
  for (size_t at = text.find("--", 1); at != text.npos;
       at = text.find("--", at + 2)) {
    const size_t end =
        text.find_first_not_of("-abcdefghijklmnopqrstuvwxyz", at);
    if (openers.find(text[at - 1]) != openers.npos &&
        absl::ascii_islower(text[at + 2])) {
      flags.insert(text.substr(at, end - at));
    }
  }
  return flags;
}

std::set<std::string> AllFlags() {
  std::set<std::string> flags;
  for (const Option& option : Options()) {
    if (!option.is_positional()) flags.emplace(option.name);
  }
  return flags;
}

std::string UsualAttributeOf(const Option& option) {
  return absl::StrReplaceAll(std::string(option.name.substr(2)), {{"-", "_"}});
}

// Empty if it has none.
std::string AttributeOf(const Option& option) {
  if (!option.commands.contains(Command::kCompile) ||
      option.value.type == Type::kPath) {
    return "";
  }
  return option.attribute ? std::string(*option.attribute)
                          : UsualAttributeOf(option);
}

std::string_view BazelTypeOf(const Option& option) {
  if (option.value.is_list) return "string_list";
  if (option.value.type == Type::kSwitch) return "bool";
  // Bazel cannot tell an integer of 0 from one that is unset.
  const auto* range = std::get_if<WholeRange>(&option.range);
  if (range != nullptr && range->least == 0) return "string";
  return option.value.type == Type::kWhole || option.value.type == Type::kReal
             ? "int"
             : "string";
}

// The steps of a sharded build that take an option say what it steers.
std::string_view BazelGroupOf(const Option& option) {
  const bool in_merge = option.commands.contains(Command::kMerge);
  if (in_merge && option.commands.contains(Command::kPartition)) {
    return "READING";
  }
  if (!option.commands.contains(Command::kShard)) return "OUTPUT";
  return in_merge ? "FINGERPRINTS" : "SEARCH";
}

std::string GenerateAttributes() {
  std::map<std::string_view, std::set<std::string>> lines;
  for (const Option& option : Options()) {
    const std::string name = AttributeOf(option);
    if (name.empty()) continue;
    lines[BazelGroupOf(option)].insert(
        Cat("    \"", name, "\": attr.", BazelTypeOf(option), "(),\n"));
    if (name != UsualAttributeOf(option)) {
      lines["IRREGULAR_FLAGS"].insert(
          Cat("    \"", name, "\": \"", option.name, "\",\n"));
    }
  }
  std::string text =
      R"("""The attributes that become the flag of the same name, by what they steer.

This file is generated from the compiler's options table. To bring it up to date:

    bazel run //compiler/driver:options_test
"""
)";
  const auto add = [&](std::string_view group, std::string_view comment) {
    Append(text, "\n", comment, group, " = {\n");
    for (const std::string& line : lines[group]) text += line;
    text += "}\n";
  };
  add("READING", "# Which keys and rows the sources have.\n");
  add("SEARCH", "# How the index is searched for.\n");
  add("FINGERPRINTS", "# What both the shards and their merge must be told.\n");
  add("OUTPUT", "# How the asset is written.\n");
  add("IRREGULAR_FLAGS", "");
  return text;
}

TEST(OptionTable, GivesTheAttributesOfTheRules) {
  // `bazel run` sets this, and `bazel test` does not.
  if (const char* checkout = std::getenv("BUILD_WORKSPACE_DIRECTORY")) {
    std::ofstream(Cat(checkout, "/", kAttributesFile), std::ios::binary)
        << GenerateAttributes();
  }
  EXPECT_EQ(Contents(kAttributesFile), GenerateAttributes());
}

TEST(OptionTable, HasEveryFlagThatTheRulesSpellOut) {
  std::set<std::string> known = AllFlags();
  known.insert({"--cpp", "--no-warnings"});  // These go to flatc.
  const std::set<std::string> used =
      FlagsAfter("\"", AllFilesIn("assets/rules"));
  EXPECT_THAT(used, testing::Contains("--overlay"));
  EXPECT_THAT(used, testing::IsSubsetOf(known));
}

TEST(OptionTable, IsAllInTheManual) {
  const std::string manual = AllFilesIn("docs");
  const std::set<std::string> described = FlagsAfter("`", manual);
  for (const Option& option : Options()) {
    if (option.is_positional()) continue;
    EXPECT_TRUE(described.contains(std::string(option.name))) << option.name;
  }
}

TEST(OptionTable, HasEveryFlagOfTheCommandLinePage) {
  std::set<std::string> known = AllFlags();
  known.insert("--help");
  EXPECT_THAT(FlagsAfter("` ", Contents("docs/command-line.md")),
              testing::IsSubsetOf(known));
}

TEST(OptionTable, HasEachAttributeOnTheBazelPage) {
  const std::string page = Contents("docs/bazel.md");
  for (const Option& option : Options()) {
    const std::string name = AttributeOf(option);
    // The macros set these two.
    if (name.empty() || name == "kind" || name == "match_case") continue;
    EXPECT_TRUE(page.find(Cat("`", name, "`")) != page.npos) << name;
  }
}

TEST(OptionTable, NamesEachOptionOfACommandOnce) {
  for (const Option& option : Options()) {
    EXPECT_FALSE(option.commands.empty()) << option.name;
    for (int i = 0; i <= static_cast<int>(Command::kMerge); ++i) {
      if (const auto command = static_cast<Command>(i);
          option.commands.contains(command)) {
        EXPECT_EQ(FindOption(command, option.name), &option) << option.name;
      }
    }
  }
}

// The scope check relies on it.
TEST(OptionTable, NoticesEachValueThatItStores) {
  for (const Option& option : Options()) {
    const OptionValue& value = option.value;
    OptionValue::Parsed sample = "sample";
    if (value.type == Type::kChoice) sample = value.choices.back();
    if (value.type == Type::kReal) sample = 7.5;
    if (value.type == Type::kWhole || value.type == Type::kSize) {
      sample = uint64_t{7};
    }
    Arguments arguments;
    EXPECT_FALSE(value.is_given(arguments)) << option.name;
    EXPECT_TRUE(value.store(arguments, sample)) << option.name;
    EXPECT_TRUE(value.is_given(arguments)) << option.name;
  }
}

TEST(OptionTable, RefusesANumberThatItsMemberCannotHold) {
  const OptionValue& bins = FindOption(Command::kCompile, "--bins")->value;
  Arguments arguments;
  EXPECT_FALSE(bins.store(arguments, (uint64_t{1} << 32) + 8));
  EXPECT_TRUE(bins.store(arguments, uint64_t{16}));
  EXPECT_EQ(arguments.compile.bins, 16);
}

}  // namespace
}  // namespace bijou::compiler
