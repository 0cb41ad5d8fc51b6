#include "tools/bazel/join/declarations.h"

#include <string>
#include <string_view>

#include "gtest/gtest.h"
#include "tools/bazel/join/tokens.h"

namespace bijou::join {
namespace {

// The names that `code` declares, with "?" for what may affect any code.
std::string NamesIn(std::string_view code) {
  std::string names;
  for (const Declaration& found : FindDeclarations(Tokenize(code).code)) {
    if (found.kind == Declaration::kQualifier) continue;
    if (!names.empty()) names += ' ';
    const bool affects_any_code = found.kind == Declaration::kUnknown ||
                                  found.kind == Declaration::kImplicit;
    names += affects_any_code ? "?" : found.name;
  }
  return names;
}

TEST(Declarations, IncludeFunctionsButNotWhatTheyHold) {
  EXPECT_EQ(NamesIn("static int A(int x = 1) { int y; } void B();"), "A B");
  EXPECT_EQ(NamesIn("template <class T, int N = (1 > 2)> requires C<T>\n"
                    "[[nodiscard]] auto A(T t) -> std::pair<T, T> { }"),
            "A");
  EXPECT_EQ(NamesIn("std::function<void(int)> A() {} int b;"), "A b");
}

TEST(Declarations, IncludeVariables) {
  EXPECT_EQ(NamesIn("int a, *b = F(1, 2), c[2] = {1, 2}, d{3};"), "a b c d");
  EXPECT_EQ(NamesIn("const T a(1), b(2); void (*c)(int);"), "a b c");
  EXPECT_EQ(NamesIn("auto a = [](int x) { return x; }; struct stat* b;"),
            "a b");
}

TEST(Declarations, IncludeTypesAliasesAndUnscopedEnumerators) {
  EXPECT_EQ(NamesIn("class A final : public B<C> { int d; } e; union F;"),
            "A e F");
  EXPECT_EQ(NamesIn("enum A : int { kB = F(1, 2), kC, }; enum { kD };"),
            "A kB kC kD");
  EXPECT_EQ(NamesIn("enum class A { kB }; typedef struct { int c; } D;"),
            "A D");
  EXPECT_EQ(NamesIn("using A = B<C, D, E>; using x::F; namespace g = x::y;"),
            "A F g");
}

TEST(Declarations, LeaveOutMembersAndInstantiations) {
  EXPECT_EQ(NamesIn("A::A() : b_{1}, c_(2) {} A::~A() = default; int A::d = 1;"
                    "struct A::E {}; bool A::operator<(A) const {}"
                    "template class F<int>; static_assert(1 < 2); int g;"),
            "g");
}

TEST(Declarations, AreFoundInWhatFlatcWrites) {
  EXPECT_EQ(
      NamesIn(
          "inline const E (&A())[2] { return values; }"
          "FLATBUFFERS_MANUALLY_ALIGNED_STRUCT(8) B FLATBUFFERS_FINAL_CLASS {};"
          "FLATBUFFERS_STRUCT_END(B, 16);"),
      "A B");
}

TEST(Declarations, AreNotFoundInCommentsLiteralsOrDirectives) {
  EXPECT_EQ(NamesIn("// int x;\n/* { */ auto a = R\"-(\" )\" } )-\";\n"
                    "#define Y \\\n int y;\n"
                    "int b = 1'000; char c = '\\''; auto d = \"\\\";{\";"),
            "a b c d");
}

TEST(Declarations, AdmitWhatTheyCannotName) {
  for (const char* code :
       {"using namespace std;", "using enum Kind;", "using x::operator<<;",
        "bool operator==(A, A) {}", "template <> struct Traits<A> {};",
        "template <> int F<A>() {}", "void PrintTo(A, std::ostream*) {}",
        "MAKE_THINGS(a, b);", "static union { int a; };", "auto [a, b] = F();",
        "int (a);", "void F() {", "}", "namespace {", "enum { a", "int F(",
        "using", "template <"}) {
    EXPECT_NE(NamesIn(code).find('?'), std::string::npos) << code;
  }
}

}  // namespace
}  // namespace bijou::join
