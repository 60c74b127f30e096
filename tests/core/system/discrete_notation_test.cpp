#include "core/export/coefficient_table.hpp"
#include "core/system/notation/discrete/read_discrete.hpp"
#include "core/text/strings.hpp"
#include "tests/support/common.hpp"
#include "tests/support/sandbox.hpp"

#include <filesystem>

namespace leadlag::test {
namespace {

std::complex<double> polynomialAt(const TapList& taps, double angle) {
    std::complex<double> sum;
    for (std::size_t k = 0; k < taps.size(); ++k) {
        sum += taps[k] * std::polar(1.0, -angle * static_cast<double>(k));
    }
    return sum;
}

/// Returns what was read. A period of 0 stands for none.
ReadDiscrete expectFilter(const std::string& text, const TapList& b, const TapList& a, double dt = 0) {
    std::optional<ReadDiscrete> read;
    EXPECT_NO_THROW(read = readDiscrete(text)) << text;
    if (!read) {
        ADD_FAILURE() << "not read: " << text;
        return {};
    }
    for (const double angle : {0.01, 0.7, 2.0, 3.0}) {
        const std::complex<double> wanted = polynomialAt(b, angle) / polynomialAt(a, angle);
        EXPECT_LT(std::abs(read->filter.responseAt(angle) / wanted - 1.0), 1e-11) << text;
    }
    EXPECT_DOUBLE_EQ(read->dt.value_or(0), dt) << text;
    EXPECT_TRUE(looksLikeSystem(text)) << text;
    return *read;
}

TEST(DiscreteNotation, OneBiquadInEverySpelling) {
    for (const char* text : {
             "b = [0.2, 0.3, 0.1], a = [1, -0.9, 0.5]",
             "a=[1 -0.9 0.5]; b=[0.2 0.3 0.1];",
             "b = [0.2; 0.3; 0.1]\na = [1 −0.9 0.5]'",
             "b = 0.1*[2 3 1]; a = [10 -9 5]/10",
             "b = [0.4 0.6 0.2]; a = [2 -1.8 1]",
             "b = {0.2f, 0.3f, 0.1f}; a = {1.0f, -0.9f, 0.5f};",
             ("import numpy as np\nb = np.array([0.2, 0.3,\n 0.1])\na = np.array([1., -0.9, 0.5])\ny = "
              "signal.lfilter(b, a, x)"),
             "(array([0.2, 0.3, 0.1]), array([ 1. , -0.9,  0.5]))",
             "b =\n\n    0.2000    0.3000    0.1000\n\n\na =\n\n    1.0000   -0.9000    0.5000\n",
             ("b =\n   1.0e-01 *\n  Columns 1 through 2\n  2.0000  3.0000\n  Column 3\n  1.0000\na =\n 1.0000 -0.9000 "
              "0.5000"),
             "b: [0.2 0.3 0.1]\na: [ 1.  -0.9  0.5]",
             "B = [0.2 0.3 0.1]; A = [1 -0.9 0.5]; y = filter(B, A, x);",
             "zpk([-1 -0.5], [0.45+0.5j*sqrt(1.19), 0.45-0.5j*sqrt(1.19)], 0.2, -1)",
             "static const float b[3] = {0.2f, 0.3f, 0.1f};\nfloat a[] = {1.0f, -0.9f, 0.5f};",
             "b0 = 0.2; b1 = 0.3; b2 = 0.1; a1 = -0.9; a2 = 0.5",
             "b[0] = 0.2\nb[1] = 0.3\nb[2] = 0.1\na[0] = 1\na[1] = -0.9\na[2] = 0.5",
             "sos = [0.2 0.3 0.1 1 -0.9 0.5]",
             "sos = [2 3 1 1 -0.9 0.5]; g = 0.1",
             "sos = [0.2, 0.3, 0.1, -0.9, 0.5]",
             "array([[ 0.2,  0.3,  0.1,  1. , -0.9,  0.5]])",
             "(0.2z^2 + 0.3z + 0.1)/(z^2 - 0.9z + 0.5)",
             "H(z) = Y(z)/X(z) = (0.2 + 0.3z^-1 + 0.1z^(-2))/(1 - 0.9*z**-1 + 0.5z⁻²)",
             "0.2(z+1)(z+0.5)/(z^2-0.9z+0.5)",
             "K = 0.1; H = K*(2 + 3/z + 1/z^2)/(1 - 0.9/z + 0.5/z^2)",
             R"(H(z) = \frac{0.2 + 0.3z^{-1} + 0.1z^{-2}}{1 - 0.9z^{-1} + 0.5z^{-2}})",
             "tf([0.2 0.3 0.1], [1 -0.9 0.5], -1)",
             "ct.tf([0.2, 0.3, 0.1], [1, -0.9, 0.5], True)",
             "y[n] = 0.2*x[n] + 0.3*x[n-1] + 0.1*x[n-2] + 0.9*y[n-1] - 0.5*y[n-2];",
             "y(k) - 0.9y(k-1) + 0.5y(k-2) = 0.2u(k) + 0.3u(k-1) + 0.1u(k-2)",
             "y(k+2) = 0.9 y(k+1) - 0.5 y(k) + 0.2 u(k+2) + 0.3 u(k+1) + 0.1 u(k)",
             "0.2x[n] + 0.3x[n-1] + 0.1x[n-2] = y[n] - 0.9y[n-1] + 0.5y[n-2]",
             "u[k] = 0.9u[k-1] - 0.5u[k-2] + 0.1(2y[k] + 3y[k-1] + y[k-2])",
             "y_k = 0.9 y_{k-1} - 0.5 y_{k-2} + 0.2 x_k + 0.3 x_{k-1} + 0.1 x_{k-2}",
             "yᵢ = 0.9yᵢ₋₁ − 0.5yᵢ₋₂ + 0.2xᵢ + 0.3xᵢ₋₁ + 0.1xᵢ₋₂",
             "b=[.2 .3 .1]; a=[1 -.9 .5]\ny[i] = b[0]*x[i] + b[1]*x[i-1] + b[2]*x[i-2] - a[1]*y[i-1] - a[2]*y[i-2]",
             R"({"b": [0.2, 0.3, 0.1], "a": [1, -0.9, 0.5]})",
         }) {
        EXPECT_EQ(expectFilter(text, {0.2, 0.3, 0.1}, {1, -0.9, 0.5}).warnings, std::vector<std::string>()) << text;
    }
}

TEST(DiscreteNotation, ThePeriodComesFromTheText) {
    for (const char* text : {
             "b = [0 0.1]; a = [1 -0.9]; dt = 0.05",
             "b = [0 0.1], a = [1 -0.9], Ts = 50 ms",
             "fs = 20; b = [0 0.1]; a = [1 -0.9]",
             "b = [0 0.1], a = [1 -0.9] at 20 Hz",
             "0.1/(z - 0.9) with dt = 0.05 s",
             "tf(0.1, [1 -0.9], 0.05)",
             "Ts = 0.05; num = 0.1; den = [1 -0.9]; G = tf(num, den, Ts); step(G)",
             "tf([0 0.1], [1 -0.9], 0.05, 'Variable', 'z^-1')",
             "tf([0.1 0], [1 -0.9], 'Ts', 0.05, 'InputDelay', 1)",
             "ss(0.9, 1, 0.1, 0, 0.05)",
             "array([[0, 0.1, 0, 1, -0.9, 0]]); fs = 20",
             "filt([0 0.1], [1 -0.9], 0.05)",
             "zpk([], 0.9, 0.1, 0.05)",
             "signal.dlti([0.1], [1, -0.9], dt=0.05)",
             "z = tf('z', 0.05); H = 0.1/(z - 0.9)",
             "TransferFunctionDiscrete(\narray([0.1]),\narray([ 1. , -0.9]),\ndt: 0.05\n)",
             "G =\n \n    0.1\n  -------\n  z - 0.9\n \nSample time: 0.05 seconds\nDiscrete-time transfer function.\n",
             "G =\n\n             0.1 z\n  z^(-1) * -------\n           z - 0.9\n\nSample time: 0.05 seconds\n",
             "ans =\n\n    0.1 z^-1\n  ------------\n  1 - 0.9 z^-1\n\nSample time: 0.05 seconds\n",
             ("Transfer function 'G' from input 'u1' to output ...\n\n        0.1  \n y1:  -------\n      z - 0.9\n\n"
              "Sampling time: 0.05 s\nDiscrete-time model."),
             ("<TransferFunction>: sys[0]\nInputs (1): ['u[0]']\nOutputs (1): ['y[0]']\n\n  0.1\n-------\nz - "
              "0.9\n\ndt "
              "= 0.05"),
             ("TransferFunction{Discrete{Float64}, ControlSystemsBase.SisoRational{Float64}}\n   0.1\n----------\n"
              "1.0z - 0.9\n\nSample Time: 0.05 (seconds)\nDiscrete-time transfer function model"),
         }) {
        expectFilter(text, {0, 0.1}, {1, -0.9}, 0.05);
    }
}

TEST(DiscreteNotation, SectionsStayApart) {
    for (const char* text :
         {"sos = [1 2 1 1 -0.5 0; 0.1 0 0 1 -0.9 0.5]", "sos = [[1, 2, 1, 1, -0.5, 0],\n[0.1, 0, 0, 1, -0.9, 0.5]]",
          "sos =\n  1 2 1 1 -0.5 0\n  0.1 0 0 1 -0.9 0.5", "[[1 2 1 1 -0.5 0]\n [0.1 0 0 1 -0.9 0.5]]",
          "sos = {1, 2, 1, -0.5, 0,\n 0.1, 0, 0, -0.9, 0.5}"}) {
        const ReadDiscrete read = expectFilter(text, {0.1, 0.2, 0.1}, {1, -1.4, 0.95, -0.25});
        EXPECT_EQ(read.filter.sections.size(), 2U) << text;
        EXPECT_EQ(readDiscrete(coefficientsText(read.filter)).value_or(ReadDiscrete{}).filter.responseAt(1),
                  read.filter.responseAt(1));
    }
}

TEST(DiscreteNotation, OurTablesAreReadAsASpreadsheetSavesThem) {
    for (const char* text :
         {"\ufeffname,value\r\nmethod,zoh\r\ndt,0.5\r\nb[0],0\r\nb[1],0.1\r\na[1],-0.9\r\n",
          "name;value\rmethod;zoh\rdt;0,5\rb[0];0\rb[1];0,1\ra[1];-0,9",
          "\"method\",\"zoh\"\n\"dt\",\"0.5\"\n\"b[0]\",\"0\"\n\"b[1]\",\"0.1\"\n\"a[1]\",\"-0.9\""}) {
        EXPECT_EQ(expectFilter(text, {0, 0.1}, {1, -0.9}, 0.5).method, "zoh") << text;
    }
}

TEST(DiscreteNotation, EachTableThatTheWindowCopiesGivesItsChosenColumn) {
    const Sampling sampling{0.5, Method::zoh};
    for (const char* system : {"(s+3)/(s^2+s+2)", "1/(s^2+s+1)", "exp(-s)/((s^2+s+2)(s+1))"}) {
        const Model model = readSystem(system).model;
        Chain chain = discretiseChain(model, sampling);
        chain.b.insert(chain.b.begin(), chain.delay, 0.0);
        for (const CoefficientForm& form : formsFor(model)) {
            if (form.name != "fgh") {
                const std::string text = clipboardText(comparedCoefficients(form, model, sampling, {}));
                EXPECT_EQ(expectFilter(text, chain.b, chain.a).method, "zero-order hold") << text;
            }
        }
    }
}

TEST(DiscreteNotation, OneLineSmoothers) {
    for (const char* text : {"y += 0.02f*(x - y);", "y -= 0.02*(y - x)", "y = y + (x - y)/50", "y = 0.98*y + 0.02*x",
                             "y = 0.02*x + 0.98*y_prev", "a = 0.02; y = a*x + (1-a)*y", "y += a*(x - y); a = 0.02",
                             "y = 0; alpha = 0.02f; y += alpha * (reading - y); // smooth it",
                             "out += k*(in - out) with k = 1/50", "level = (49*level + adc)/50"}) {
        expectFilter(text, {0.02}, {1, -0.98});
    }
    expectFilter("dt = 0.001; T = 0.049; y += dt/(T + dt)*(x - y)", {0.02}, {1, -0.98}, 0.001);
    EXPECT_EQ(readDiscrete("y += a*(x - y)", {{"a", 0.5}, {"q", 1}}).value_or(ReadDiscrete{}).constants,
              (std::vector<Constant>{{"a", 0.5}}));
}

TEST(DiscreteNotation, WhatIsUnclearIsRefused) {
    for (const auto& refusal : std::initializer_list<std::pair<const char*, const char*>>{
             {"y += a*(x - y)", "\"a\" has no value"},
             {"y += 0.1*x*y", "not linear"},
             {"y += (x - y) >> 3", "not read"},
             {"y[n] = 0.9*y[n-1] + x[n] + 1", "no sample in it"},
             {"y[n] = 0.9*y[n-1]", "needs an input"},
             {"y[n] = x[n] + u[n]", "more than one input"},
             {"y[n] = x[n+1]", "before the input"},
             {"y[n] = x[n-1.5]", "whole number"},
             {"w[n] = x[n] + 0.5*w[n-1]; y[n] = w[n] + w[n-1]", "not clear"},
             {"z^2/(z - 0.5)", "before the input"},
             {"0.1/(1 - 0.9z-1)", "two ways"},
             {"1/2z", "two ways"},
             {"z^0.5/(z - 0.5)", "whole number"},
             {"b = [1 1]; a = [0 1]", "a[0] is zero"},
             {"b = [0.0000 0.0000]; a = [1 -0.5]", "more digits"},
             {"b = [0,5 0,5]; a = [1]", "commas and spaces"},
             {"b = [0,5; 0,5]; a = [1]", "One row"},
             {"b = [1 1]; a = [1 -0.5]; a = [1 0.5]", "twice"},
             {"b = [1 1]; a = [1 -0.5]; b = b/2", "changed after"},
             {"b = [1 1]; a = [1 -0.5]; a(2) = 0.3", "not clear"},
             {"b = [1 1]; a = [1 -0.5]; y = filter(a, b, x)", "not clear"},
             {"b = [1 1]; a = [1 -0.5]; [b, a] = butter(2, 0.1)", "not clear"},
             {"b = [1 1]; a = [1 -0.5]; dt = 0.1; fs = 100", "two periods"},
             {"b = [1 1]; a = [1 -0.5]; dt = -1", "above zero"},
             {"b0 = 1; b2 = 1; a1 = 0.5", "not clear"},
             {"int b[2] = {1, 1}; b0 = 1", "not clear"},
             {"{0.2, 0.3, 0.1, 0.9, -0.5}", "try: b = [0.2, 0.3, 0.1]; a = [1, -0.9, 0.5]"},
             {"float32_t coeffs[5] = {0.2f, 0.3f, 0.1f, 0.9f, -0.5f}; fs = 10", "a = [1, -0.9, 0.5]; dt = 0.1"},
             {"a0 = 0.2; a1 = 0.4; a2 = 0.2; b1 = -0.5; b2 = 0.3", "other way round"},
             {"y = 0.1*x + 0.1*x1 + 0.8*y1", "own past values"},
             {"array([[1, 2, 1, 1, 0.5]]); fs = 1000", "Say what these numbers are"},
             {"sos = [1 2 1 1 0.5 0.1 7]", "six numbers"},
             {"G = tf(1, [1 -0.5], 0.1); H = tf(2, [1 -0.5], 0.1)", "not clear"},
             {"tf(1, [1 -0.5], 0.1, 'TimeUnit', 'minutes')", "not read"},
             {R"({"b": [1], "a": [1, )", "cut short"},
             {"b[0] 1\nb[2] 1\na[1] -0.5", "no row b[1]"},
         }) {
        EXPECT_REFUSED(readDiscrete(refusal.first), refusal.second) << refusal.first;
    }
}

TEST(DiscreteNotation, AFaultyFilterIsNotPastedAsATable) {
    for (const char* text :
         {"b = [1 2 1]\na = [0 1 2]\nfs = 100\n", "b[0] 1\nb[2] 1\na[1] -0.5", "[0.2, 0.3, 0.1, 0.9, -0.5]"}) {
        EXPECT_TRUE(looksLikeSystem(text)) << text;
    }
}

TEST(DiscreteNotation, DoubtfulAssumptionsAreSaid) {
    const auto said = [](const char* text) {
        const ReadDiscrete read = readDiscrete(text).value_or(ReadDiscrete{});
        return joined(read.warnings, " ") + " | " + joined(read.notes, " ");
    };
    EXPECT_TRUE(contains(said("b = [1 2 1]; a = [-1.5 0.6]"), "leading 1, put that in front. |"));
    EXPECT_TRUE(contains(said("b = [1 2 1]; a = [1 -1.5 0.6]; gain = 0.02"), "does not use gain. |"));
    EXPECT_TRUE(contains(said("tf([1 2], [1 -1.5 0.6], 0.1)"), "falling powers of z"));
    EXPECT_EQ(differenceEquationsOf(readDiscrete("b = [0 4 1]; a = [2 -1]").value_or(ReadDiscrete{}).filter, 4),
              std::vector<std::string>{"y[n] = 2\u00a0x[n−1] + 0.5\u00a0x[n−2] + 0.5\u00a0y[n−1]"});
}

TEST(DiscreteNotation, ContinuousTextIsNeverTakenForDiscreteEvenWithAFault) {
    std::vector<std::string> texts{"b = [1]; a = [1 2 1]; tf(b, a)",
                                   "b = [1]; a = [1 2 1]; freqs(b, a); nonsense(",
                                   "b = [1]; a = [1 2 1]; G = tf(b, a, 0); G(2) = 1",
                                   "b = [1]; a = [1 2 1]; signal.lti(b, a) ^^ 2",
                                   "num = [1]; den = [1 2]; Ts = 0.1",
                                   "G = tf(1, [1 1]); Gd = c2d(G, 0.1); step(Gd)",
                                   "z = [-1]; p = [-2 -3]; k = 2; zpk(z, p, k) + ",
                                   "(s + z)/(s + p) +",
                                   "a1 = 50; b1 = 5; a2 = 10; b2 = 8",
                                   "y' + z*y = x +",
                                   "K *= 2",
                                   "a = 2; b = 3; a*b",
                                   "z = 3; K*z",
                                   "A = [1 2; 0 -1]; B = [0; 1]",
                                   "  1\n-----\nz + 1\nContinuous-time transfer function."};
    for (const char* folder : {"transfer-functions", "calls", "equations", "printouts", "latex"}) {
        for (const auto& seed : std::filesystem::directory_iterator(sourcePath("tests/fuzz/seeds/") + folder)) {
            if (const std::string text = readFile(seed.path()); text.find("y +=") == std::string::npos) {
                texts.insert(texts.end(), {text, text + " * *"});
            }
        }
    }
    for (const std::string& text : texts) {
        EXPECT_FALSE(readDiscrete(text).has_value()) << text;
    }
    for (const char* table : {"t,x,y,z\n0,1,2,3\n1,2,3,4\n", "z\n1\n2\n3\n", "A 1\nB 2\nC 3\nD 4\n",
                              "a=1 b=2\na=2 b=3\na=3 b=4\na=4 b=5\n"}) {
        EXPECT_FALSE(looksLikeSystem(table)) << table;
    }
}

} // namespace
} // namespace leadlag::test
