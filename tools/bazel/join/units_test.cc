#include "tools/bazel/join/units.h"

#include <string>
#include <vector>

#include "gtest/gtest.h"

namespace bijou::join {
namespace {

// Whether two sources share a unit, which must not depend on their order.
bool AreJoined(const std::string& a, const std::string& b,
               const std::vector<File>& headers = {},
               Purpose purpose = Purpose::kBuild) {
  const size_t units =
      GroupSources({{"a.cc", a}, {"b.cc", b}}, headers, purpose).size();
  EXPECT_EQ(GroupSources({{"b.cc", b}, {"a.cc", a}}, headers, purpose).size(),
            units);
  return units == 1;
}

std::string Private(const std::string& code) {
  return "namespace n { namespace { " + code + " } }";
}

constexpr char kSizeH[] = "#include \"lib/size.h\"\n";
constexpr char kOtherH[] = "#include \"lib/other.h\"\n";

File SizeHeader() {
  return {"lib/size.h", "namespace n { int Size(long x = 0); }"};
}

TEST(Units, HoldSourcesWithDifferentPrivateNames) {
  EXPECT_TRUE(AreJoined(Private("int a;"), Private("int b;")));
  EXPECT_TRUE(
      AreJoined(Private("int a;"), Private("int b = x.a + y->a + std::a;")));
  EXPECT_TRUE(AreJoined(Private("using x::A;"), Private("using x::A;")));
  EXPECT_TRUE(AreJoined("TEST(S, A) {}", "TEST(S, B) {}"));
}

TEST(Units, PartCollidingNames) {
  for (const Purpose purpose : {Purpose::kBuild, Purpose::kLint}) {
    for (const std::string& code :
         {Private("int a;"), Private("struct A {};"), Private("TEST(S, A) {}"),
          std::string("static int a;"), std::string("enum { kA };"),
          std::string("int main() {}"), std::string("#define A 1")}) {
      EXPECT_FALSE(AreJoined(code, code, {}, purpose)) << code;
    }
    EXPECT_FALSE(
        AreJoined(Private("using x::A;"), Private("using y::A;"), {}, purpose));
    EXPECT_FALSE(
        AreJoined("#define size 1", Private("int b = x.size;"), {}, purpose));
  }
}

TEST(Units, PartAPrivateOverloadFromTheCallersOfThePublicFunction) {
  for (const char* call : {"Size(1)", "n::Size(1)", "::n::Size(1)"}) {
    const std::string caller =
        kSizeH + Private(std::string("int b = ") + call + ";");
    EXPECT_TRUE(
        AreJoined(kSizeH + std::string("namespace n { int Size(long x) {} }"),
                  caller, {SizeHeader()}));
    EXPECT_FALSE(AreJoined(kSizeH + Private("int Size(int x) {}"), caller,
                           {SizeHeader()}));
    EXPECT_FALSE(
        AreJoined(kSizeH + std::string("namespace n { int Size(int x) {} }"),
                  caller, {SizeHeader()}));
  }
}

TEST(Units, PartAPrivateOverloadFromAHeadersMacroOrTemplate) {
  for (const char* header :
       {"#define CALL(x) Size(x)",
        "template <class T> int CALL(T t) { return Size(t); }"}) {
    EXPECT_FALSE(AreJoined(Private("int Size(int) {}"),
                           kOtherH + Private("int b = CALL(1);"),
                           {{"lib/other.h", header}}));
  }
}

TEST(Units, PartASourceFromHeadersThatWouldChangeIt) {
  const std::vector<File> headers = {
      SizeHeader(),
      {"lib/other.h", "#include \"deep.h\""},
      {"root/deep.h", "namespace n { int Size(int x); struct Entry {}; }"}};
  EXPECT_TRUE(AreJoined(kOtherH, Private("int b;"), headers));
  // An overload, a private name's namesake, and a missing #include.
  EXPECT_FALSE(
      AreJoined(kOtherH, kSizeH + Private("int b = Size(1);"), headers));
  EXPECT_FALSE(AreJoined(kOtherH, Private("struct Entry {};"), headers));
  EXPECT_FALSE(
      AreJoined(kOtherH, Private("struct Entry {};"), headers, Purpose::kLint));
  EXPECT_FALSE(AreJoined(kOtherH, Private("Entry b;"), headers));
}

TEST(Units, FollowNamespaces) {
  const std::string constant = Private("int a;");
  EXPECT_TRUE(AreJoined(constant, "namespace m { int b = a; }"));
  EXPECT_FALSE(AreJoined(constant, "namespace n::m { int b = a; }"));
  EXPECT_FALSE(AreJoined(constant, "int n::C::Get() { return a; }"));
  EXPECT_FALSE(AreJoined(constant, "namespace m = n; int b = m::a;"));
  EXPECT_FALSE(AreJoined(
      constant, "namespace { int B() { using namespace n; return a; } }"));
  EXPECT_FALSE(AreJoined(
      constant, "namespace { int B() { namespace m = n; return m::a; } }"));
}

TEST(Units, LeaveAloneWhatCouldAffectAnyCode) {
  for (const std::string& code :
       {Private("using namespace std;"), Private("bool operator<(A, A) {}"),
        std::string("static void Hook(A) {}"), std::string("#pragma pack(1)"),
        std::string("#define NDEBUG\n#include <cassert>"),
        std::string("#if X\n#include <windows.h>\n#endif")}) {
    EXPECT_FALSE(AreJoined(code, Private("int b;"))) << code;
  }
}

TEST(Units, SeeThroughAMacroThatOnlyDefinesAMember) {
  const std::string a = kOtherH + std::string("DEFINE(A) = {1, 2};");
  const std::string b = kOtherH + std::string("DEFINE(B) = {3, 4};");
  EXPECT_TRUE(
      AreJoined(a, b, {{"lib/other.h", "#define DEFINE(T) const T T::kAll"}}));
  EXPECT_FALSE(
      AreJoined(a, b, {{"lib/other.h", "#define DEFINE(T) const T kAll"}}));
}

TEST(Units, EndWithAUsingDirectiveForLint) {
  const File directive = {"a.cc", "using namespace std;"};
  EXPECT_EQ(GroupSources({directive, {"b.cc", "int b;"}, directive}, {},
                         Purpose::kLint),
            (std::vector<Unit>{{1, 0}, {2}}));
}

TEST(Units, AreLimitedInSizeOnlyForABuild) {
  const std::vector<File> sources(13, {"a.cc", ""});
  EXPECT_EQ(GroupSources(sources, {}, Purpose::kBuild).size(), 2u);
  EXPECT_EQ(GroupSources(sources, {}, Purpose::kLint).size(), 1u);
}

TEST(Units, HaveTheIncludesFirstAndNameTheRealLines) {
  const std::vector<File> sources = {
      {"a.cc", "// A.\n#include <a>\nint a;"},
      {"b.cc", "#include \"b.h\"  // B.\nint b;"}};
  const std::string includes =
      "#line 1 \"a.cc\"\n// A.\n#include <a>\n"
      "#line 1 \"b.cc\"\n#include \"b.h\"\n";
  EXPECT_EQ(
      WriteUnit(sources, {0, 1}, Purpose::kBuild),
      includes +
          "#line 2 \"a.cc\"\n\nint a;\n#line 1 \"b.cc\"\n  // B.\nint b;\n");
  EXPECT_EQ(WriteUnit(sources, {0, 1}, Purpose::kLint),
            includes +
                "#include \"a.cc\"  // NOLINT\n#include \"b.cc\"  // NOLINT\n");
}

}  // namespace
}  // namespace bijou::join
