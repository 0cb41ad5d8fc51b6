#include "compiler/source/xlsx/number_format.h"

#include <algorithm>
#include <bit>
#include <chrono>
#include <cmath>

#include "absl/strings/ascii.h"
#include "absl/strings/str_format.h"
#include "compiler/base/text.h"
#include "compiler/model/values/scalar.h"

namespace bijou::compiler {
namespace {

constexpr int64_t kMillisecondsADay = 86'400'000;
constexpr double kPastYear9999 = 2'958'466;

std::string ShowDate(int64_t serial, bool counts_from_1904) {
  using std::chrono::year;
  // The other system counts a 29 February 1900.
  if (!counts_from_1904 && serial == 60) return "1900-02-29";
  const std::chrono::sys_days start =
      counts_from_1904 ? year(1904) / 1 / 1
                       : year(1899) / 12 / (serial < 60 ? 31 : 30);
  const std::chrono::year_month_day date = start + std::chrono::days(serial);
  return absl::StrFormat("%04d-%02u-%02u", static_cast<int>(date.year()),
                         static_cast<unsigned>(date.month()),
                         static_cast<unsigned>(date.day()));
}

std::string ShowTime(int64_t milliseconds) {
  const int64_t seconds = milliseconds / 1000;
  std::string out = absl::StrFormat("%02d:%02d:%02d", seconds / 3600,
                                    seconds / 60 % 60, seconds % 60);
  if (milliseconds % 1000 != 0) {
    absl::StrAppendFormat(&out, ".%03d", milliseconds % 1000);
  }
  return out;
}

std::string ShowNumber(double number, bool is_computed) {
  // As d.dddde+XX, with all the digits that a spreadsheet keeps.
  const std::string kept =
      absl::StrFormat("%.*e", kExactDigits - 1, std::abs(number));
  const size_t exponent_at = kept.find('e');
  const std::optional<uint64_t> rounded = ParseScalar(kept, reflection::Double);
  std::string text;
  if (exponent_at == kept.npos || !rounded) {
    AppendScalar(std::bit_cast<uint64_t>(number), reflection::Double, text);
    return text;
  }
  const std::string digits = kept[0] + kept.substr(2, exponent_at - 2);
  const double magnitude = std::abs(number);
  if (number < 0) text = "-";
  if (magnitude > 0x1p53 && magnitude < 0x1p64) {
    const size_t places = 1 + ParseSmallNumber(kept.substr(exponent_at + 2));
    return Cat(text, digits, std::string(places - digits.size(), '0'));
  }
  // A pasted result has lost its formula, but shows by its run of zeros or
  // nines.
  const bool is_noise =
      (is_computed || digits.ends_with("0000")) && magnitude < 1e15;
  const double shown = is_noise ? std::bit_cast<double>(*rounded) : magnitude;
  if (shown <= 0x1p53 && shown == std::floor(shown)) {
    Append(text, static_cast<uint64_t>(shown));
  } else {
    AppendScalar(std::bit_cast<uint64_t>(shown), reflection::Double, text);
  }
  return text;
}

}  // namespace

// ECMA-376, part 1, section 18.8.30, with the formats of East Asian locales.
NumberFormat NumberFormat::BuiltIn(uint64_t id) {
  const auto among = [id](uint64_t first, uint64_t last) {
    return id >= first && id <= last;
  };
  return {
      among(14, 17) || id == 22 || among(27, 31) || id == 36 || among(50, 58),
      among(18, 22) || among(32, 35) || among(45, 47), id == 46};
}

NumberFormat NumberFormat::FromCode(std::string_view code) {
  NumberFormat format;
  if (code.size() > 1 && code.find_first_not_of('0') == code.npos) {
    format.padded_digits = std::min<size_t>(code.size(), 32);
  }
  bool has_month_or_minute = false;
  for (size_t at = 0; at < code.size() && code[at] != ';'; ++at) {
    const char c = absl::ascii_tolower(code[at]);
    if (c == '"' || c == '[') {
      const size_t end =
          std::min(code.find(c == '"' ? '"' : ']', at + 1), code.size());
      const std::string_view inside = code.substr(at + 1, end - at - 1);
      format.is_duration |= c == '[' && !inside.empty() &&
                            inside.find_first_not_of("hmsHMS") == inside.npos;
      at = end;
    }
    at += c == '\\' || c == '_' || c == '*';
    format.has_date |= c == 'y' || c == 'd';
    format.has_time |= c == 'h' || c == 's';
    has_month_or_minute |= c == 'm';
  }
  format.has_time |= format.is_duration;
  format.has_date |= has_month_or_minute && !format.has_time;
  return format;
}

std::optional<std::string> NumberFormat::Show(std::string_view stored,
                                              bool is_computed,
                                              bool counts_from_1904) const {
  stored = StripSpace(stored);
  const std::optional<uint64_t> bits = ParseScalar(stored, reflection::Double);
  if (!bits) return std::nullopt;
  const auto number = std::bit_cast<double>(*bits);
  if ((has_date || has_time) && number >= 0 && number < kPastYear9999) {
    const int64_t all = std::llround(number * kMillisecondsADay);
    const int64_t time = all % kMillisecondsADay;
    if (is_duration || (!has_date && all == time)) return ShowTime(all);
    const std::string date =
        ShowDate(all / kMillisecondsADay, counts_from_1904);
    return has_time || time != 0 ? Cat(date, "T", ShowTime(time)) : date;
  }
  std::string text;
  if (stored.find_first_not_of("-0123456789") == stored.npos) {
    text = stored;  // Other programs write ids that a double would round.
  } else {
    text = ShowNumber(number, is_computed);
  }
  if (text.size() < padded_digits &&
      std::all_of(text.begin(), text.end(), IsDigit)) {
    text.insert(0, padded_digits - text.size(), '0');
  }
  return text;
}

}  // namespace bijou::compiler
