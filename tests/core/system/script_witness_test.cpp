// Seeded scripts, run by Octave: each is read as the system that Octave analysed, or is refused.
#include "core/system/notation/read_system.hpp"
#include "core/text/strings.hpp"
#include "tests/support/common.hpp"
#include "tests/support/sandbox.hpp"

#include <fmt/core.h>

#include <complex>
#include <map>
#include <random>

namespace leadlag::test {
namespace {

struct Rule {
    std::vector<std::string> plain;    ///< what must be read
    std::vector<std::string> tricky{}; ///< what may be refused
};

/// Each <name> in a choice is replaced by a choice of that rule, and <meant> by one system throughout a script.
const std::map<std::string, Rule> scriptGrammar{
    {"script",
     {{"<start>K = <digit><end>T = <number><end>num = <short><end>den = <list><end>s = tf('s')<end>G = <made><end>"
       "C = <made><end><line><end><line><end><line><end><look><end><idle><end><after>"}}},
    {"start", {{"", "clear K; clc\n", "% A motor's loop\n", "pkg load control\n"}, {"i = 3; ", "e = 2; pi = 3;\n"}}},
    {"end",
     {{";\n", "; ", ";\n\n", "; % it's 50% (or so\n", "; # K = 9\n", ";\n%{\nK = 9; G = 9*G;\n%}\n"},
      {"\n", ", ", " % 3\n", "; %{\n", "\n+ 1;\n", ";\n%{ old\nK = 8;\n%}\n", ";\n#{\nK = 8;\n#}\n",
       ";\n%{\n%{\n%}\nK = 8;\n%}\n", " ...\n* 2;\n", ",5;\n"}}},
    {"digit", {{"2", "3", "4", "5", "7", "0.5", "1.5", "2e-1", ".25"}, {"1d1", "0x2", "1_0", "2.", "1e+1"}}},
    {"number",
     {{"<digit>", "<digit>", "K", "K*<digit>", "(K + <digit>)", "2*pi", "sqrt(<digit>)", "<digit>^2", "1/K",
       "<digit>^-1", "exp(-<digit>)"},
      {"2^3^2", "2^-1^2", "-2^2", "2**2", "K^2'", "round(2.5)", "mod(7, 4)", "(2i^2)", "e", "K(1)", "K++", "(K = 6)",
       "max([1 K])", "2 ^ K / 2", "(K > 2)", "1/2*K", "K--1", "2\\K", "abs(-K)"}}},
    {"short", {{"<number>", "[<digit> <digit>]", "[1, <number>]", "K*[1 <digit>]"}, {"[0 K]", "[K -1]", "[K - 1]"}}},
    {"list",
     {{"[1 <number> <digit>]", "[<number>, <digit>, 1]", "conv([1 <digit>], [T 1])", "poly([-1 -<digit>])",
       "[1; <digit>; 2]", "[1 <digit> ...\n 2]", "[1 2 3]/K", "[1 2 3] + [0 K 0]"},
      {"[1, 2 pi]",
       "[1 2 pi]",
       "[1 K -1]",
       "[1 K - 1]",
       "[1 K- 1]",
       "[1, K +1]",
       "[1 (K) (2)]",
       "[1 K(1)]",
       "[1 conv([0 1], [1 2])]",
       "[1 2*conv([0 K], [1 2])]",
       "[[1 2] 3]",
       "[1 -2;]",
       "[1,2;]",
       "[1\n- 2]",
       "[1\n2\n3]",
       "[1 2 3]'",
       "1:3",
       "[1:3]",
       "[1 2 3](2:3)",
       "[num 1]",
       "[1 2 3].^2",
       "[1 2 3] + 1",
       "[1 sqrt (4)]",
       "[1,2 3]",
       "[1 + 2i 1]",
       "[1 2 3 % 4\n]",
       "[1 K^ 2]",
       "[1 - K, 2]",
       "{[1 2]}"}}},
    {"made",
     {{"tf(num, den)", "tf(<short>, <list>)", "<number>/(s^2 + <number>*s + 1)", "(s + <digit>)/(T*s + 1)",
       "zpk([], [-1+2i -1-2i], <number>)", "zpk(-<digit>, [-1, -K], 2)", "ss([0 1; -K -2], [0; 1], [1 <digit>], 0)",
       "pid(<digit>, K, 1, 0.1)"},
      {"1/(s^2^2 + 1)", "1/s^-1^2", "1/s/(s + 1)*2", "1/-(s + 1)^2", "tf(num, den(1))", "tf(num, den (2))",
       "ss([[0; -K] [1; -2]], [0; 1], [1 2], 0)", "ss([0 1; -K -2]', [0 1]', [1 2], 0)", "tf(num, den)'",
       "zpk([], [-1+2*i -1-2*i], 1)", "zpk([], [-1 + 2j, -1 -2j], 1)", "pidstd(K, 2, 1, 10)", "tf(K)", "tf(K, T)"}}},
    {"system",
     {{"G", "G", "C*G", "<digit>*G", "K*G", "feedback(G, 1)", "feedback(C*G, <digit>)", "G + C", "series(C, G)",
       "G/(s + <digit>)", "-G", "tf(num, den)"},
      {"G/dcgain(C)", "G^2", "G'", "feedback(G, C, +1)", "feedback(G, '+')", "G/(1 + G)", "minreal(G*C/C)", "G(1,1)",
       "mtimes(G, C)", "uminus(G)", "ans", "inv(1 + G)", "G.*C", "parallel(G, -C)", "G\\C", "H", "prescale(ss(2*G))"}}},
    {"idle",
     {{"t = 0:0.1:1", "x = linspace(0, 1, 5)'", "disp('K = 9; ---- 100%')", "fprintf('%g\\n', K)", "disp(K)",
       "r = roots(den)", "y = zeros(2, 2); y(1, :) = [K T]", "for n = 1:2, x = n*K; end", "name = \"G\"",
       "if K > 1\n disp(T)\nend", "[rows, columns] = size(den)"}}},
    {"line",
     {{"<idle>", "<idle>", "K = <number>", "K *= 2", "G = <system>", "den = <list>", "H = <system>", "C = 2*C"},
      {"den(2) = 9",
       "den(end+1) = 1",
       "K++",
       "--K",
       "K += K",
       "if K > 2, G = 2*G; end",
       "if (K > 2) K = 1; end",
       "for K = 1:2, end",
       "for n = 1:2\n G = G/2;\nendfor",
       "while K < 4, K = 2*K; end",
       "eval('K = 9')",
       "[K, T] = deal(T, K)",
       "T = K = 6",
       "disp(K = 6)",
       "set(G, 'num', {5})",
       "G.num = {5}",
       "K = length(den)",
       "try, K = 6; catch, K = 1; end",
       "switch K\n case 2\n K = 6;\nend",
       "do K = K + 1; until K > 3",
       "2*G",
       "K > 2 && (K = 1)",
       "[num, den] = tfdata(C, 'v')",
       "clear pi e i",
       "assignin('caller', 'x', 1)",
       "s = 2",
       "K ^= 2",
       "G /= 2",
       "G -= C + 1",
       "den .*= 2",
       "K(1) = 6",
       "f = @(K) 2*K",
       "<look>"}}},
    {"look",
     {{"margin(<meant>)", "[gm, pm] = margin(<meant>)", "figure; step(<meant>, 5)", "disp(my_own_plot(<meant>))",
       "[mag, phase] = bode(<meant>)"},
      {"step(<meant>, <system>)", "for K = 1:2, step(<meant>); end", "arrayfun(@(K) margin(<meant>), 1:2)",
       "for n = 1:2, step(<meant>); G = 2*G; end", "step (<meant>)", "f = @(G) margin(2*G); f(<meant>)"}}},
    {"after",
     {{"", "K = 9; G = 9*G;", "step(<meant>)", "H = feedback(C, 1);", "Gd = c2d(<meant>, 0.1); step(Gd)"},
      {"step(<system>)", "G = 2*G; step(<meant>)", "K = 9; step(<meant>)"}}},
};

class ScriptWriter {
public:
    /// Makes a tricky choice about once in `rarity` times, or never if that is 0.
    ScriptWriter(unsigned seed, unsigned rarity) : random_(seed), rarity_(rarity), meant_(expanded("<system>")) {}

    std::string expanded(std::string text) {
        for (std::size_t start = text.find('<'); start != std::string::npos; start = text.find('<', start)) {
            const std::size_t length = text.find('>', start) - start + 1;
            if (!isLetter(text[start + 1])) {
                ++start;
                continue;
            }
            const std::string name = text.substr(start + 1, length - 2);
            text.replace(start, length, name == "meant" ? meant_ : choice(scriptGrammar.at(name)));
        }
        return text;
    }

private:
    const std::string& choice(const Rule& rule) {
        const bool tricky = rarity_ > 0 && !rule.tricky.empty() && random_() % rarity_ == 0;
        const std::vector<std::string>& choices = tricky ? rule.tricky : rule.plain;
        return choices[random_() % choices.size()];
    }

    std::mt19937 random_;
    unsigned rarity_;
    std::string meant_;
};

/// As in tests/witnesses/scripts.m.
constexpr double witnessedFrequency = 1.3;

std::complex<double> polynomialAt(const std::vector<double>& falling, std::complex<double> s) {
    std::complex<double> sum;
    for (const double coefficient : falling) {
        sum = sum * s + coefficient;
    }
    return sum;
}

TEST(Witness, AScriptIsReadAsOctaveRunsItOrIsRefused) {
    constexpr unsigned count = 600;
    const auto isPlain = [](unsigned seed) { return seed % 6 == 0; };
    const Sandbox box;
    std::map<unsigned, std::pair<std::string, Model>> read;
    std::string seeds;
    for (unsigned seed = 0; seed < count; ++seed) {
        const std::string script = ScriptWriter(seed, isPlain(seed) ? 0 : 16).expanded("<script>");
        try {
            read[seed] = {script, readStage(script).model};
            box.write(fmt::format("script{}.m", seed), script + "\n");
            seeds += fmt::format("{} ", seed);
        } catch (const Error& error) {
            EXPECT_FALSE(isPlain(seed) && !contains(error.what(), "order")) << script << "\n" << error.what();
        }
    }

    // A row holds a script's seed, and the response of a continuous system that it analysed.
    box.write("seeds.txt", seeds);
    (void)box.output("octave-cli --norc " + sourcePath("tests/witnesses/scripts.m"));
    std::map<unsigned, int> witnessed;
    for (const std::vector<double>& row : numberRows(box.read("responses.txt"))) {
        const auto seed = static_cast<unsigned>(row.at(0));
        const auto& [script, model] = read.at(seed);
        const std::complex<double> s{0, witnessedFrequency};
        const std::complex<double> octaves{row.at(1), row.at(2)};
        const std::complex<double> ours = polynomialAt(model.num(), s) / polynomialAt(model.den(), s);
        EXPECT_LE(std::abs(ours - octaves), 1e-8 * (std::abs(octaves) + 1e-4)) << "seed " << seed << "\n" << script;
        ++witnessed[seed];
    }
    RecordProperty("read", static_cast<int>(read.size()));
    RecordProperty("witnessed", static_cast<int>(witnessed.size()));
    EXPECT_GT(witnessed.size(), count / 3);
    EXPECT_LT(read.size(), count * 9 / 10) << "the tricky choices are no longer made";
}

} // namespace
} // namespace leadlag::test
