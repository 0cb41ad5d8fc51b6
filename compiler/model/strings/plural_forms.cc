#include "compiler/model/strings/plural_forms.h"

#include <algorithm>
#include <optional>

#include "bijou/internal/plural_rule.h"
#include "compiler/base/status.h"
#include "compiler/model/values/scalar.h"

namespace bijou::compiler {
namespace {

using internal::PluralOp;

struct Operator {
  std::string_view spelling;
  int precedence;
  PluralOp op;
};

// A spelling comes before its prefixes.
constexpr Operator kOperators[] = {
    {"||", 1, PluralOp::kOr},       {"&&", 2, PluralOp::kAnd},
    {"==", 3, PluralOp::kEqual},    {"!=", 3, PluralOp::kUnequal},
    {"<=", 4, PluralOp::kAtMost},   {">=", 4, PluralOp::kAtLeast},
    {"<", 4, PluralOp::kLess},      {">", 4, PluralOp::kGreater},
    {"+", 5, PluralOp::kAdd},       {"-", 5, PluralOp::kSubtract},
    {"*", 6, PluralOp::kMultiply},  {"/", 6, PluralOp::kDivide},
    {"%", 6, PluralOp::kRemainder},
};

// Bounds the parser's recursion too. The longest real rule is a third of it.
constexpr size_t kMaxExpressionSize = 1500;

std::string_view LeadingDigits(std::string_view text) {
  return text.substr(0, text.find_first_not_of("0123456789"));
}

// Each function's `held` is how many values the program has on its stack.
class ExpressionCompiler {
 public:
  explicit ExpressionCompiler(std::string_view text) : rest_(text) {}

  std::optional<std::string> Compile() {
    if (rest_.size() > kMaxExpressionSize || !Conditional(0) ||
        !Trim(rest_).empty()) {
      return std::nullopt;
    }
    Emit(PluralOp::kReturn);
    return code_;
  }

 private:
  bool Take(std::string_view token) {
    rest_ = Trim(rest_);
    if (!rest_.starts_with(token)) return false;
    rest_.remove_prefix(token.size());
    return true;
  }

  void Emit(PluralOp op) { code_ += static_cast<char>(op); }

  // Returns where the operand ends.
  size_t Emit(PluralOp op, uint64_t operand) {
    Emit(op);
    code_.append(sizeof(uint32_t), 0);
    SetOperand(code_.size(), operand);
    return code_.size();
  }
  void SetOperand(size_t end, uint64_t operand) {
    StoreScalar(operand, reflection::UInt,
                reinterpret_cast<uint8_t*>(&code_[end - sizeof(uint32_t)]));
  }

  bool Conditional(size_t held) {
    if (!Binary(1, held)) return false;
    if (!Take("?")) return true;
    const size_t to_else = Emit(PluralOp::kSkipIfZero, 0);
    if (!Conditional(held) || !Take(":")) return false;
    const size_t to_end = Emit(PluralOp::kSkip, 0);
    SetOperand(to_else, to_end - to_else);
    if (!Conditional(held)) return false;
    SetOperand(to_end, code_.size() - to_end);
    return true;
  }

  bool Binary(int precedence, size_t held) {
    if (!Unary(held)) return false;
    for (;;) {
      const Operator* next =
          std::find_if(std::begin(kOperators), std::end(kOperators),
                       [&](const Operator& known) {
                         return Trim(rest_).starts_with(known.spelling);
                       });
      if (next == std::end(kOperators) || next->precedence < precedence) {
        return true;
      }
      Take(next->spelling);
      if (!Binary(next->precedence + 1, held + 1)) return false;
      Emit(next->op);
    }
  }

  bool Unary(size_t held) {
    if (held >= internal::kPluralStackSize) return false;
    if (Take("(")) return Conditional(held) && Take(")");
    if (Take("!")) {
      Emit(PluralOp::kNumber, 0);
      if (!Unary(held + 1)) return false;
      Emit(PluralOp::kEqual);
      return true;
    }
    if (Take("n")) {
      Emit(PluralOp::kCount);
      return true;
    }
    const std::string_view digits = LeadingDigits(rest_);
    const std::optional<uint64_t> number =
        ParseScalar(digits, reflection::UInt);
    if (number) Emit(PluralOp::kNumber, *number);
    return number && Take(digits);
  }

  std::string_view rest_;
  std::string code_;
};

// What follows "name=", up to a semicolon. gettext asks for no semicolon
// between the two settings.
std::string_view Setting(std::string_view text, std::string_view name) {
  for (size_t at = text.find(name); at != text.npos;
       at = text.find(name, at + 1)) {
    const std::string_view rest = Trim(text.substr(at + name.size()));
    if (rest.starts_with('=')) {
      return Trim(rest.substr(1, rest.find(';') - 1));
    }
  }
  return {};
}

// A number, or nothing after a division by zero.
using Checked = std::optional<uint64_t>;

Checked CombineChecked(PluralOp op, Checked a, Checked b) {
  // C would not have computed `b`.
  if (op == PluralOp::kAnd && a == 0U) return 0;
  if (op == PluralOp::kOr && a.value_or(0) != 0) return 1;
  const bool divides = op == PluralOp::kDivide || op == PluralOp::kRemainder;
  if (!a || !b || (divides && b == 0U)) return std::nullopt;
  return internal::Combine(op, *a, *b);
}

// Runs a program of ExpressionCompiler. The runtime would hide a division by
// zero, which crashes gettext.
Checked RunChecked(std::string_view code, uint64_t n) {
  Checked stack[internal::kPluralStackSize];
  size_t depth = 0;
  for (const auto* at = reinterpret_cast<const uint8_t*>(code.data());;) {
    const auto op = static_cast<PluralOp>(*at++);
    if (op == PluralOp::kReturn) return stack[0];
    if (op == PluralOp::kCount) {
      stack[depth++] = n;
    } else if (op > PluralOp::kSkipIfZero) {
      --depth;
      stack[depth - 1] = CombineChecked(op, stack[depth - 1], stack[depth]);
    } else {
      const auto operand = internal::Load<uint32_t>(at);
      at += sizeof(operand);
      if (op == PluralOp::kNumber) {
        stack[depth++] = operand;
      } else if (op == PluralOp::kSkip || stack[--depth] == 0U) {
        at += operand;
      } else if (!stack[depth]) {
        return std::nullopt;
      }
    }
  }
}

// Fills in `uses` and `fault`. French has a form for millions.
void TryCounts(PluralRule& rule) {
  rule.uses.resize(rule.form_count);
  for (uint64_t n = 0; n <= 10'000'000; n = n < 1000 ? n + 1 : n * 10) {
    const Checked form = RunChecked(rule.code, n);
    if (form && *form < rule.form_count) {
      rule.uses[*form] = {rule.uses[*form].counts + 1, n};
    } else if (rule.fault.empty()) {
      rule.fault = form
                       ? Cat("gives form ", static_cast<int64_t>(*form),
                             " for n = ", n, ", but nplurals=", rule.form_count,
                             " allows only 0 to ", rule.form_count - 1)
                       : Cat("divides by zero for n = ", n);
    }
  }
}

}  // namespace

uint64_t PluralRule::FormOf(uint64_t count) const {
  return internal::ChoosePluralForm(
      reinterpret_cast<const uint8_t*>(code.data()), code.size(), 0, count);
}

const PluralRule& DefaultPluralRule() {
  static const auto* const rule =
      new PluralRule(*CompilePluralForms("nplurals=2; plural=n != 1;", ""));
  return *rule;
}

absl::StatusOr<PluralRule> CompilePluralForms(std::string_view text,
                                              std::string_view place) {
  const std::optional<uint64_t> count =
      ParseScalar(LeadingDigits(Setting(text, "nplurals")), reflection::UByte);
  const std::optional<std::string> code =
      ExpressionCompiler(Setting(text, "plural")).Compile();
  if (count.value_or(0) == 0 || !code) {
    return FileError(place, "cannot read the Plural-Forms ", Quoted(text),
                     "; it must be like \"nplurals=2; plural=n != 1;\", with "
                     "at most 255 forms");
  }
  PluralRule rule{static_cast<uint32_t>(*count), *code};
  TryCounts(rule);
  return rule;
}

}  // namespace bijou::compiler
