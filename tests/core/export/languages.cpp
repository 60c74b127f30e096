#include "tests/core/export/languages.hpp"

#include "core/numerics/number_text.hpp"
#include "core/text/strings.hpp"
#include "tests/support/sandbox.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>
#include <map>
#include <utility>

// Each language gets a driver that reads lines of "filter function times arguments…" and prints a number for each.

namespace leadlag::test {
namespace {

/// In these patterns NAME is the filter's name, INDEX its number, REAL its type, and ARGS the arguments.
struct Driver {
    std::string file;  ///< of a filter
    std::string main;  ///< the driver's file
    std::string setUp; ///< before main, for each filter
    std::string frame; ///< with SETUP and CASES
    std::string oneCase;
    std::string argument;
    std::array<std::string, Call::functionCount> calls; ///< by Call::Function; each sets `result` if it has one
    std::string command;
};

const std::string cLoop = R"(int main(void) {
    int filter, function;
    long times;
    double a[6], result;
    while (scanf("%d %d %ld %lf %lf %lf %lf %lf %lf", &filter, &function, &times, a, a + 1, a + 2, a + 3, a + 4, a + 5) == 9) {
        for (result = 0; times > 0; --times) switch (filter * 100 + function) {
CASES
        }
        printf("%.17g\n", result);
    }
    return 0;
})";

const std::string warningsAsErrors = " -Wall -Wextra -Wconversion -Wdouble-promotion -Wshadow -pedantic -Werror ";

const std::map<std::string, Driver> drivers{
    {"c",
     {"NAME.h",
      "main.c",
      "#include \"NAME.h\"\nstatic NAME_state NAME;\n",
      "#include <stdio.h>\nSETUP" + cLoop,
      "case KEY: CALL; break;\n",
      "(REAL)a[PLACE]",
      {"result = (double)NAME_step(&NAME, ARGS)", "NAME_reset(&NAME, ARGS)",
       "result = (double)NAME_step_dt(&NAME, ARGS)", "NAME_tune(&NAME, ARGS)", "NAME_init(&NAME)",
       "result = NAME.refused", "(void)NAME; result = NAME_self_test()", "result = (double)NAME_control(&NAME, ARGS)",
       "NAME_track(&NAME, ARGS)", "NAME_set_gains(&NAME, ARGS)", "NAME_set_limits(&NAME, ARGS)"},
      "COMPILER -std=c99" + warningsAsErrors + "main.c -o run && ./run"}},
    {"cpp",
     {"NAME.hpp",
      "main.cpp",
      "#include \"NAME.hpp\"\nNAME_filter NAME;\n",
      "#include <stdio.h>\nSETUP" + cLoop,
      "case KEY: CALL; break;\n",
      "REAL(a[PLACE])",
      {"result = double(NAME.step(ARGS))", "NAME.reset(ARGS)", "result = double(NAME.step_dt(ARGS))", "NAME.tune(ARGS)",
       "NAME.init()", "result = NAME.refused()", "result = NAME_filter::self_test()",
       "result = double(NAME.control(ARGS))", "NAME.track(ARGS)", "NAME.set_gains(ARGS)", "NAME.set_limits(ARGS)"},
      "COMPILER -std=c++11" + warningsAsErrors + "main.cpp -o run && ./run"}},
    {"python",
     {"NAME.py",
      "main.py",
      "import NAME\ns_NAME = NAME.State()\n",
      R"(import sys
SETUP
calls = {
CASES}
for line in sys.stdin:
    which, function, times, *a = map(float, line.split())
    for _ in range(int(times)):
        result = calls[which * 100 + function](a)
    print(float(result or 0))
)",
      "KEY: lambda a: CALL,\n",
      "a[PLACE]",
      {"NAME.step(s_NAME, ARGS)", "NAME.reset(s_NAME, ARGS)", "NAME.step_dt(s_NAME, ARGS)", "NAME.tune(s_NAME, ARGS)",
       "NAME.init(s_NAME)", "s_NAME.refused", "NAME.self_test()", "NAME.control(s_NAME, ARGS)",
       "NAME.track(s_NAME, ARGS)", "NAME.set_gains(s_NAME, ARGS)", "NAME.set_limits(s_NAME, ARGS)"},
      LEADLAG_PYTHON " -W error main.py"}},
    {"rust",
     {"NAME.rs",
      "main.rs",
      "let mut NAME = filters::NAME::FilterINDEXFilter::new();\n",
      R"(fn main() {
SETUP
    for line in std::io::BufRead::lines(std::io::stdin().lock()) {
        let numbers: Vec<f64> = line.unwrap().split_whitespace().map(|word| word.parse().unwrap()).collect();
        let (a, mut result) = (&numbers[3..], 0.0f64);
        for _ in 0..numbers[2] as usize {
            match (numbers[0] * 100.0 + numbers[1]) as usize {
CASES           _ => unreachable!(),
            }
        }
        println!("{:e}", result);
    }
})",
      "KEY => CALL,\n",
      "a[PLACE] as REAL",
      {"result = NAME.step(ARGS) as f64", "NAME.reset(ARGS)", "result = NAME.step_dt(ARGS) as f64", "NAME.tune(ARGS)",
       "NAME.init()", "result = NAME.refused() as u8 as f64",
       "result = filters::NAME::FilterINDEXFilter::self_test() as u8 as f64", "result = NAME.control(ARGS) as f64",
       "NAME.track(ARGS)", "NAME.set_gains(ARGS)", "NAME.set_limits(ARGS)"},
      // The filters are a crate of their own that has no std. Debian's compiler is the oldest that they must suit.
      "export PATH=/usr/bin:$PATH; (echo '#![no_std]'; ls f*.rs | sed 's/\\(.*\\).rs/pub mod \\1;/') >lib.rs && "
      "rustc --edition 2021 -D warnings --crate-type lib --crate-name filters lib.rs && "
      "rustc --edition 2021 -A warnings --extern filters=libfilters.rlib main.rs -o run && ./run"}},
    {"javascript",
     {"NAME.mjs",
      "main.mjs",
      "import { FilterINDEXFilter } from './NAME.mjs';\nconst NAME = new FilterINDEXFilter();\n",
      R"(import { readFileSync } from 'fs';
SETUP
const calls = {
CASES};
console.log(readFileSync(0, 'utf8').trim().split('\n').map(line => {
    const [which, what, times, ...a] = line.split(' ').map(Number);
    let result;
    for (let n = 0; n < times; n++) result = calls[which * 100 + what](a);
    return Number(result ?? 0);
}).join('\n'));
)",
      "KEY: a => CALL,\n",
      "a[PLACE]",
      {"NAME.step(ARGS)", "NAME.reset(ARGS)", "NAME.stepDt(ARGS)", "NAME.tune(ARGS)", "NAME.init()", "NAME.refused",
       "FilterINDEXFilter.selfTest()", "NAME.control(ARGS)", "NAME.track(ARGS)", "NAME.setGains(ARGS)",
       "NAME.setLimits(ARGS)"},
      "node main.mjs"}},
    {"java",
     {"NAME.java",
      "Main.java",
      "static final FilterINDEXFilter NAME = new FilterINDEXFilter();\n",
      R"(public class Main {
SETUP
    static double call(int key, double[] a) {
        double result = 0;
        switch (key) {
CASES   }
        return result;
    }
    public static void main(String[] arguments) {
        StringBuilder out = new StringBuilder();
        new java.io.BufferedReader(new java.io.InputStreamReader(System.in)).lines().forEach(line -> {
            double[] n = java.util.Arrays.stream(line.split(" ")).mapToDouble(Double::parseDouble).toArray();
            double result = 0;
            for (int i = 0; i < n[2]; i++) result = call((int) (n[0] * 100 + n[1]), java.util.Arrays.copyOfRange(n, 3, 9));
            out.append(result).append('\n');
        });
        System.out.print(out);
    }
})",
      "case KEY: CALL; break;\n",
      "(REAL) a[PLACE]",
      {"result = NAME.step(ARGS)", "NAME.reset(ARGS)", "result = NAME.stepDt(ARGS)", "NAME.tune(ARGS)", "NAME.init()",
       "result = NAME.refused() ? 1 : 0", "result = FilterINDEXFilter.selfTest() ? 1 : 0",
       "result = NAME.control(ARGS)", "NAME.track(ARGS)", "NAME.setGains(ARGS)", "NAME.setLimits(ARGS)"},
      "javac -J-XX:TieredStopAtLevel=1 -encoding ascii -Xlint:all,-auxiliaryclass,-cast -Werror *.java && java Main"}},
};

std::string forFilter(const std::string& pattern, std::size_t index, const Toolchain& toolchain, bool single) {
    const bool rust = toolchain.target == "rust";
    const char* real = single ? (rust ? "f32" : "float") : (rust ? "f64" : "double");
    return replaced(replaced(replaced(pattern, "NAME", "filterINDEX"), "INDEX", std::to_string(index)), "REAL", real);
}

/// The driver's set-up, with the class of a controller where the export is one.
std::string setUpOf(const Driver& driver, CodeForm form) {
    return form == CodeForm::pid
               ? replaced(replaced(driver.setUp, "INDEXFilter", "INDEXController"), "NAME_filter", "NAME_controller")
               : driver.setUp;
}

std::string inputText(double value) {
    if (std::isinf(value)) {
        return value > 0 ? "Infinity" : "-Infinity";
    }
    return std::isnan(value) ? "NaN" : exactText(value);
}

std::string caseOf(const Driver& driver, const Call& call, std::size_t index) {
    std::vector<std::string> arguments;
    for (std::size_t place = 0; place < call.arguments.size(); ++place) {
        arguments.push_back(replaced(driver.argument, "PLACE", std::to_string(place)));
    }
    return replaced(replaced(driver.oneCase, "KEY", std::to_string(index * 100 + call.function)), "CALL",
                    replaced(driver.calls.at(call.function), "ARGS", joined(arguments, ", ")));
}

} // namespace

std::vector<std::vector<double>> runExported(const Toolchain& toolchain, const std::vector<Trial>& trials) {
    const Driver& driver = drivers.at(toolchain.target);
    const Sandbox box;
    std::string setUp;
    std::string cases;
    std::string input;
    for (std::size_t k = 0; k < trials.size(); ++k) {
        ExportRequest request = trials[k].request;
        request.name = fmt::format("filter{}", k);
        const auto own = [&](const std::string& pattern) { return forFilter(pattern, k, toolchain, request.single); };
        const std::string text = exportTo(targetNamed(toolchain.target), request).text;
        box.write(own(driver.file), trials[k].edit ? trials[k].edit(text) : text);
        setUp += own(setUpOf(driver, request.form));
        std::array<bool, Call::functionCount> written{};
        for (const Call& call : trials[k].calls) {
            cases += std::exchange(written.at(call.function), true) ? "" : own(caseOf(driver, call, k));
            input += fmt::format("{} {} {}", k, static_cast<int>(call.function), call.times);
            for (std::size_t place = 0; place < 6; ++place) {
                input += ' ' + inputText(place < call.arguments.size() ? call.arguments[place] : 0);
            }
            input += '\n';
        }
    }
    box.write(driver.main, replaced(replaced(driver.frame, "SETUP", setUp), "CASES", cases) + '\n');
    box.write("input.txt", input);
    const auto printed =
        numberRows(box.output(replaced(driver.command, "COMPILER", toolchain.compiler) + " <input.txt"));
    std::vector<std::vector<double>> results;
    std::size_t line = 0;
    for (const Trial& trial : trials) {
        results.emplace_back();
        for (std::size_t i = 0; i < trial.calls.size(); ++i) {
            results.back().push_back(printed.at(line++).at(0));
        }
    }
    return results;
}

} // namespace leadlag::test
