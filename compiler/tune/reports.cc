#include "compiler/tune/reports.h"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "absl/strings/str_format.h"
#include "compiler/base/text.h"

namespace bijou::compiler {
namespace {

std::string Whole(double value) {
  return WithCommas(static_cast<uint64_t>(std::round(value)));
}

struct Point {
  double x;
  double y;
};

// A logarithmic one, from pixel `from` to pixel `to`.
class Axis {
 public:
  Axis(const Tuning& tuning, double Trial::*measure, double from, double to)
      : from_(from), to_(to) {
    for (const Trial& trial : tuning.trials) {
      least_ = std::min(least_, std::log10(trial.*measure));
      most_ = std::max(most_, std::log10(trial.*measure));
    }
    const double margin = 0.07 * (most_ - least_) + 0.01;
    least_ -= margin;
    most_ += margin;
  }

  double Pixel(double value) const {
    return from_ +
           (to_ - from_) * (std::log10(value) - least_) / (most_ - least_);
  }

  // The roundest values that leave room for their labels.
  std::vector<double> Ticks() const {
    std::vector<double> ticks;
    for (const int tenths :
         {10, 20, 50, 30, 15, 70, 40, 25, 12, 60, 80, 17, 35, 90, 45}) {
      for (auto power = static_cast<int>(std::floor(least_)); power <= most_;
           ++power) {
        const double value = tenths * std::pow(10, power - 1);
        const auto is_near = [&](double tick) {
          return std::abs(Pixel(tick) - Pixel(value)) < 40;
        };
        if (std::log10(value) > least_ && std::log10(value) < most_ &&
            std::none_of(ticks.begin(), ticks.end(), is_near)) {
          ticks.push_back(value);
        }
      }
    }
    return ticks;
  }

 private:
  double from_;
  double to_;
  double least_ = 300;
  double most_ = -300;
};

std::string Label(Point at, const char* style, std::string_view text) {
  return absl::StrFormat("<text x='%.1f' y='%.1f' class='%s'>%s</text>\n", at.x,
                         at.y, style, XmlText(text));
}

std::string Dot(Point at, const Trial& trial) {
  return absl::StrFormat(
      "<circle cx='%.1f' cy='%.1f' r='4' "
      "class='%s'><title>%s</title></circle>\n",
      at.x, at.y, trial.is_optimal ? "optimal" : "beaten", XmlText(trial.spec));
}

// The side of a dot that is furthest from whatever is drawn already.
Point FreestSide(Point dot, const std::vector<Point>& drawn) {
  Point best = dot;
  double most_room = -1;
  for (const Point step : {Point{0, -12},
                           {14, 0},
                           {-14, 0},
                           {0, 12},
                           {11, -10},
                           {-11, 10},
                           {-11, -10},
                           {11, 10}}) {
    const Point side = {dot.x + step.x, dot.y + step.y};
    double room = 20;
    for (const Point other : drawn) {
      if (other.x != dot.x || other.y != dot.y) {
        room = std::min(room, std::hypot(other.x - side.x, other.y - side.y));
      }
    }
    if (room > most_room) best = side;
    most_room = std::max(most_room, room);
  }
  return best;
}

// Plots a time against the size.
std::string Panel(const Tuning& tuning, double Trial::*time, const char* title,
                  double left) {
  constexpr double kWidth = 400;
  constexpr double kTop = 70;
  constexpr double kBottom = 400;
  const Axis x(tuning, &Trial::bits_per_key, left, left + kWidth);
  const Axis y(tuning, time, kBottom, kTop);
  std::string out =
      Label({left, kTop - 10}, "head", title) +
      Label({left + kWidth / 2, kBottom + 36}, "middle", "bits a key");
  for (const double tick : x.Ticks()) {
    absl::StrAppendFormat(&out, "<path class='grid' d='M%.1f %gV%g'/>\n",
                          x.Pixel(tick), kTop, kBottom);
    out += Label({x.Pixel(tick), kBottom + 16}, "middle", Cat(tick));
  }
  for (const double tick : y.Ticks()) {
    absl::StrAppendFormat(&out, "<path class='grid' d='M%g %.1fh%g'/>\n", left,
                          y.Pixel(tick), kWidth);
    out += Label({left - 6, y.Pixel(tick) + 4}, "end",
                 tick < 100 ? Cat(tick) : Whole(tick));
  }
  absl::StrAppendFormat(&out, "<path class='axis' d='M%g %gV%gh%g'/>\n", left,
                        kTop, kBottom, kWidth);
  std::vector<Point> drawn;
  for (const Trial& trial : tuning.trials) {
    drawn.push_back({x.Pixel(trial.bits_per_key), y.Pixel(trial.*time)});
  }
  for (size_t i = 0; i < tuning.trials.size(); ++i) {
    drawn.push_back(FreestSide(drawn[i], drawn));
    Append(out, Dot(drawn[i], tuning.trials[i]),
           Label({drawn.back().x, drawn.back().y + 4}, "middle", Cat(i + 1)));
  }
  return out;
}

}  // namespace

std::string TuningTable(const Tuning& tuning) {
  constexpr char kRow[] = "%1s %-40s %12s %10s %12s %10s\n";
  std::string out = absl::StrFormat(kRow, "", "--index", "bytes", "bits/key",
                                    "build ns/key", "lookup ns");
  for (const Trial& trial : tuning.trials) {
    absl::StrAppendFormat(
        &out, kRow, trial.is_optimal ? "*" : "", trial.spec,
        WithCommas(trial.bytes), absl::StrFormat("%.3f", trial.bits_per_key),
        Whole(trial.build_ns), absl::StrFormat("%.1f", trial.lookup_ns));
  }
  Append(out, "\n", Counted(tuning.keys, "key"), ", built on ",
         Counted(tuning.threads, "thread"),
         ". * Pareto-optimal: no other is as good in all three.\n");
  if (!tuning.skipped.empty()) out += "Raise --seconds to try these too:\n";
  for (const SkippedTrial& skipped : tuning.skipped) {
    absl::StrAppendFormat(&out, "  %-40s about %s\n", skipped.spec,
                          Duration(skipped.seconds));
  }
  return out;
}

std::string TuningJson(const Tuning& tuning) {
  std::string out = Cat(R"({"keys": )", tuning.keys, R"(, "threads": )",
                        tuning.threads, R"(, "trials": [)");
  for (const Trial& trial : tuning.trials) {
    Append(out, out.back() == '[' ? "" : ", ", R"({"index": )",
           JsonString(trial.spec), R"(, "bytes": )", trial.bytes,
           R"(, "bits_per_key": )", trial.bits_per_key, R"(, "build_ns": )",
           trial.build_ns, R"(, "lookup_ns": )", trial.lookup_ns,
           R"(, "optimal": )", trial.is_optimal ? "true}" : "false}");
  }
  out += R"(], "skipped": [)";
  for (const SkippedTrial& skipped : tuning.skipped) {
    Append(out, out.back() == '[' ? "" : ", ", R"({"index": )",
           JsonString(skipped.spec), R"(, "seconds": )", skipped.seconds, "}");
  }
  return out + "]}\n";
}

std::string TuningSvg(const Tuning& tuning, std::string_view source) {
  constexpr char kStyle[] =
      "text{font:12px "
      "sans-serif;fill:#222}.head{font-weight:bold}.title{font-size:16px}"
      ".middle{text-anchor:middle}.end{text-anchor:end}.grid{stroke:#e6e6e6}."
      "axis{stroke:#888;fill:none}"
      ".optimal{fill:#0b62c4}.beaten{fill:#fff;stroke:#777}";
  constexpr size_t kKeyTop = 470;
  constexpr size_t kLine = 18;
  const size_t rows = (tuning.trials.size() + 2) / 3;
  std::string out = absl::StrFormat(
      "<svg xmlns='http://www.w3.org/2000/svg' width='980' height='%1$d' "
      "viewBox='0 0 980 %1$d'>\n"
      "<style>%2$s</style>\n<rect width='980' height='%1$d' fill='#fff'/>\n",
      kKeyTop + (rows + 2) * kLine, kStyle);
  Append(
      out,
      Label({70, 30}, "title",
            Cat(kPlotTitleStart, Counted(tuning.keys, "key"), " of ", source)),
      Panel(tuning, &Trial::build_ns, "Build, ns a key", 70),
      Panel(tuning, &Trial::lookup_ns, "Lookup, ns", 560));
  for (size_t i = 0; i < tuning.trials.size(); ++i) {
    const size_t column = i / rows;
    const Point at = {static_cast<double>(74 + column * 300),
                      static_cast<double>(kKeyTop + i % rows * kLine)};
    Append(out, Dot({at.x, at.y - 4}, tuning.trials[i]),
           Label({at.x + 24, at.y}, "end", Cat(i + 1)),
           Label({at.x + 32, at.y}, "", tuning.trials[i].spec));
  }
  return Cat(out,
             Label({70, static_cast<double>(kKeyTop + rows * kLine + 12)}, "",
                   "A filled dot is Pareto-optimal: no other is as good in "
                   "size, build and lookup."),
             "</svg>\n");
}

std::string TuningHtml(const Tuning& tuning, std::string_view source) {
  std::string out =
      Cat("<!DOCTYPE html>\n<meta charset='utf-8'>\n<title>", XmlText(source),
          "</title>\n", TuningSvg(tuning, source), "<pre>");
  const std::string table = TuningTable(tuning);
  for (const std::string_view line : Split(table, '\n')) {
    Append(out, "\n", XmlText(line));
  }
  return out + "</pre>\n";
}

}  // namespace bijou::compiler
