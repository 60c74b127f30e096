#include "core/numerics/wide.hpp"
#include "core/system/notation/read_system.hpp"
#include "core/text/strings.hpp"
#include "core/text/tokens.hpp"
#include "tests/support/common.hpp"

#include <cmath>
#include <utility>

namespace leadlag::test {
namespace {

struct Reading {
    std::string text;
    std::vector<double> num;
    std::vector<double> den;
    double delay = 0;
};

void expectSameUpToScale(const std::vector<double>& got, double gotScale, const std::vector<double>& want,
                         double scale) {
    ASSERT_EQ(got.size(), want.size());
    for (std::size_t i = 0; i < got.size(); ++i) {
        EXPECT_NEAR(got[i] / gotScale, want[i] / scale, 1e-14 * std::abs(want[i] / scale)) << "term " << i;
    }
}

void expectReadings(const std::vector<Reading>& readings, const std::vector<Constant>& given = {}) {
    for (const Reading& each : readings) {
        SCOPED_TRACE(each.text);
        Model model;
        ASSERT_NO_THROW(model = readSystem(each.text, given).model);
        expectSameUpToScale(model.num(), model.den()[0], each.num, each.den[0]);
        expectSameUpToScale(model.den(), model.den()[0], each.den, each.den[0]);
        EXPECT_EQ(model.delay(), each.delay);
        EXPECT_TRUE(looksLikeSystem(each.text));
    }
}

/// With a value for free names, as in the window, where a misreading would be least visible.
void expectRefusals(const std::vector<std::pair<std::string, std::string>>& refusals) {
    for (const auto& refusal : refusals) {
        EXPECT_REFUSED(readSystem(refusal.first, {}, 1.0), refusal.second) << refusal.first;
    }
}

std::string repeated(std::string_view piece, int count) {
    return joined(std::vector<std::string>(count, std::string(piece)), "");
}

TEST(Notation, JuliasPid) {
    expectReadings({{"pid(2, 5, 0.1; Tf=0.05)", {0.2, 2, 0.4}, {0.00125, 0.05, 1, 0}},
                    {"pid(2, 5; form=:standard)", {2, 0.4}, {1, 0}},
                    {"pid(2, 5, form = :parallel)", {2, 5}, {1, 0}},
                    {"pid(2, 4, 3; form=:series, Tf=2, state_space=true)", {6, 3.5, 0.5}, {2, 2, 1, 0}},
                    {"using ControlSystems\nC = pid(2, 0; Tf=2)", {2}, {2, 2, 1}},
                    {"pid(2; 5)", {2, 5}, {1, 0}}});
}

TEST(Notation, Arithmetic) {
    expectReadings({{"10/s(s+1)(s+2)", {10}, {1, 3, 2, 0}},
                    {"1/(0,5S+1)²", {1}, {0.25, 1, 1}},
                    {"2/[s(s+1)]", {2}, {1, 1, 0}},
                    {"1/(s+1) + 1/(s+1)^2", {1, 2}, {1, 2, 1}},
                    {"1/(s^2+s) + 1/s", {1, 2}, {1, 1, 0}},
                    {"1/((s+1+2j)(s+3)(s+1-j2))", {1}, {1, 5, 11, 15}},
                    {"2s/(s^3+2s+1)", {2, 0}, {1, 0, 2, 1}},
                    {"5%3/(s+1)", {2}, {1, 1}},
                    {"1/\n(s+1) % 2nd try", {1}, {1, 1}},
                    {"W(p) = 5/(0.1p^2+p+1)", {5}, {0.1, 1, 1}},
                    {"S(s) = Y(s)/X(s) = s/(s+1).", {1, 0}, {1, 1}},
                    {"Y(s) = 3/(s+1) U(s)", {3}, {1, 1}},
                    {"𝐺(𝑠) := 2/(𝑠+1)", {2}, {1, 1}}});
    expectRefusals({{"1/2s", "…/(2*s) or (…/2)*s"},
                    {"1/(s^2+w/Q s+1)", "two ways"},
                    {"1/(s2+1)", "s^2 or s*2"},
                    {"1/(x+1)", "no s"},
                    {"1/(s+2j)", "conjugate"},
                    {"s+4\ns+7", "fraction"},
                    {"s^0.5", "whole number"},
                    {"1/(s+1)^17", "16"},
                    {"1/(s+1)^1e9", "16"},
                    {"1/(s+1)    (3)", "equation's number"},
                    {"1/(s+1) [rad/s]", "unit"},
                    {"The plant is 1/(s+1)", "word"},
                    {"s^2+2s+1 = 0", "Before \"=\""},
                    {"Y(s) = 1 + 1/s U(s)", "not defined"},
                    {"", "no system"}});
}

TEST(Notation, KeepsTheFactorsOfAProduct) {
    const std::vector<std::complex<double>> close{-1, -1 - 0x1p-30, -1 - 0x1p-29, -3};
    EXPECT_EQ(readSystem("1/((s+1)(s+1+2^-30)(s+1+2^-29)(s+3))").model.poles(), close);
    EXPECT_EQ(readSystem("zpk([], [-1, -1-2^-30, -1-2^-29, -3], 1)").model.poles(), close);
    EXPECT_EQ(readSystem("tf(1, 2*conv(conv([1 1],[1 1+2^-30]), poly([-1-2^-29 -3])))").model.poles(), close);
}

TEST(Notation, DeadTime) {
    for (const char* text :
         {"4e^-1.5s/(s+1)", "4/(s+1)e^-1.5s", "4e^(-1.5s)/(s+1)", "4*exp(-s*3/2)/(s+1)", "4e^{-1.5s}/(s+1)",
          "4/(s+1)/exp(1.5s)", "4e^-(1.5s)/(s+1)", "4 np.e**(-1.5*s)/(s+1)", "e^-s*(4exp(-s/2))/(s+1)"}) {
        expectReadings({{text, {4}, {1, 1}, 1.5}});
    }
    expectReadings(
        {{"2e⁻³ˢ/s", {2}, {1, 0}, 3}, {"e^2/(s+1)", {std::exp(2)}, {1, 1}}, {"4e-2s/(s+1)", {0.04, 0}, {1, 1}}});
    EXPECT_TRUE(contains(readSystem("4e-2s/(s+1)").note, "4*e^(-2s)"));
    for (const char* text : {"exp(2s)/(s+1)", "e-2s/(s+1)", "e(-2s)/(s+1)", "4e-1.5s/(s+1)", "e^-0.5*s/(s+1)", "e^-s/2",
                             "1 + e^-s/(s+1)", "exp(-s^2)", "feedback(e^-s/s, 1)", "tf(1,[1 1],'InputDelay',-1)"}) {
        expectRefusals({{text, "dead time"}});
    }
}

TEST(Notation, NamedConstants) {
    using Constants = std::vector<Constant>;
    const ReadSystem lag = readSystem("K/(tau*s+1)*exp(-L*s)", {{"L", 3}, {"τ", 5}}, 1.0);
    EXPECT_EQ(lag.constants, (Constants{{"K", 1}, {"tau", 5}, {"L", 3}}));
    EXPECT_EQ(lag.model, Model(System{{.s0 = 1}, {0, 5, 1}}, 3));
    EXPECT_EQ(readSystem("T=2; w=1/T; K=-3; K*w/(s+a)", {{"T", 4}}, 7.0).constants,
              (Constants{{"T", 4}, {"K", -3}, {"a", 7}}));
    EXPECT_REFUSED(readSystem("K/(tau*s+1)"), "K, tau. Give each with --set NAME=VALUE");
    expectReadings({{"K/(T s+1) where K=2 and T=3", {2}, {3, 1}},
                    {"K=2\n-K/(s+1)", {-2}, {1, 1}},
                    {"p=2, z=1, (s+z)/(s+p)", {1, 1}, {1, 2}},
                    {"Ts=2; 1/(Ts*s+Ts)", {1}, {2, 2}}});
    expectRefusals({{"T = 5 ms; 1/(T*s+1)", "unit"}, {"K=2*K; K/s", "before it is assigned"}});
}

TEST(Notation, GluedNamesAreReadRightlyOrRefused) {
    expectReadings({{"K/(Ts+1)", {2}, {3, 1}},
                    {"Ke^-Ls/(τs+1)", {2}, {7, 1}, 5},
                    {"e^-sL/(1+sRC)", {1}, {143, 1}, 5},
                    {"Kωn²/(s²+2ζωns+ωn²)", {32}, {1, 4, 16}},
                    {"Kwn^2/(s^2+2zeta wn s+wn^2)", {32}, {1, 4, 16}},
                    {"K/(1+Tp)", {2}, {3, 1}},
                    {"Kb/(K s+T)", {6}, {2, 3}}},
                   {{"K", 2},
                    {"T", 3},
                    {"L", 5},
                    {"tau", 7},
                    {"R", 11},
                    {"C", 13},
                    {"omega_n", 4},
                    {"wn", 4},
                    {"zeta", 0.5},
                    {"Kb", 6}});
    EXPECT_EQ(readSystem("1/(Ts+1)", {}, 2.0).note, "Ts is read as T*s.");
    EXPECT_EQ(readSystem("1/(Ts*s+1)", {}, 2.0).constants[0].name, "Ts");
    EXPECT_EQ(readSystem("1/(d s+e)", {}, 2.0).constants.size(), 2U);
    const ReadSystem nested = readSystem("(R+C+L)/(RCL s^2+RC s+1)", {}, 2.0);
    EXPECT_EQ(nested.constants.size(), 3U);
    EXPECT_EQ(nested.model.den(), (std::vector{8.0, 4.0, 1.0}));
    EXPECT_EQ(readSystem("e^(-L*s)/(d s+e)", {{"L", 3}, {"d", 1}, {"e", 5}}).model.delay(), 3);
    expectRefusals({{"Ks/(s+1)", "K*s for a product or Ks=VALUE"},
                    {"1/(s+ws)", "two ways"},
                    {"Ke^-Ls/(Ts+1+Kes)", "two ways"},
                    {"e^L/(a*s+e)", "two ways"},
                    {"1/((Rs+R)*C*s+1)", "two ways"}});
}

TEST(Notation, EachToolsCallForOneSystemGivesIt) {
    for (const char* text :
         {"tf([1 3],[1 2 6])", "ct.tf(np.array([1., 3.]), [1, 2, 6], dt=0, name='g')", "signal.lti((1,3),(1,2,6))",
          "tf([2;6]/2, [1 1 + 1 2 * 3])", "zpk(-3, [-1+sqrt(5)*i -1-sqrt(5)*1j], 1)", "ss([0 1; -6 -2],[0;1],[3 1],0)",
          "ss([0 1\n -6 -2]', [3 1]', [0 1], [])", "StateSpace([[0,1],[-6,-2]], [[0],[1]], [[3,1]], [[0]])",
          "A=[0 1;-6 -2]; B=[0;1]; C=[3 1]; D=0;",
          "clc % set up\nnum=[1 3];\n% -----\nden=[1 2 ...\n 6]; step(num,den)", "feedback(tf([1 3],[1 1 3]), 1)",
          "G = ct.tf([1,3],[1,3,9]); G.feedback(sign=1)", "inv(s - 1 + tf(9,[1 3]))",
          "import control as ct\ns = ct.TransferFunction.s\nG = (s+3)/(s**2+2*s+6)  # it's\nt, y = ct.step_response(G)",
          ">> s = tf('s'); G = (s+3)/(s^2+2*s+6); Gd = c2d(G, 0.1)",
          "minreal(series(tf([1 3],[1 7]), tf([1 7],[1 2 6])))",
          "TransferFunctionContinuous(\narray([1., 3.]),\narray([1., 2., 6.]),\ndt: None\n)"}) {
        expectReadings({{text, {1, 3}, {1, 2, 6}}});
    }
}

TEST(Notation, CallsTakeListsControllersAndDeadTime) {
    expectReadings({{"tf([1 -2],[1 - 2 100_000])", {1, -2}, {-1, 1e5}},
                    {"tf([1; 0,5],[2 pi; 1])", {1, 0.5}, {2 * pi, 1}},
                    {"parallel(tf(1,[1 1]), tf(2,[1 2]))", {3, 4}, {1, 3, 2}},
                    {"pid(3,1,2,0.01)", {2.03, 3.01, 1}, {0.01, 1, 0}},
                    {"pid(2,3)", {2, 3}, {1, 0}},
                    {"pidstd(2,4,1,10)", {2.2, 2.05, 0.5}, {0.1, 1, 0}},
                    {"tf(7,[1 2],'InputDelay',1,'OutputDelay',0.25)", {7}, {1, 2}, 1.25},
                    {"G=tf(7,[1 2]); G.ioDelay=2; G*delay(1)", {7}, {1, 2}, 3},
                    {"ss([-1 0 0; 0 -2 0; 0 0 -3], [1 1 1], [0.1 0.2 -0.3], 0)", {0.4, 0.6}, {1, 6, 11, 6}}});
}

TEST(Notation, ADoubtfulCallIsRefusedWithItsReason) {
    expectRefusals({{"tf([0,5 1],[1 2])", "two ways"},
                    {"[b,a] = butter(4, 2*pi*50, 's')", "Butterworth"},
                    {"tf([2,5],[0,5;1])", "ambiguous"},
                    {"tf([1, 2 -3],[1 2 3])", "two ways"},
                    {"ct.zpk([],[-1]*3,1)", "two ways"},
                    {"pid(2, 5; form=:ideal)", ":standard, :parallel or :series"},
                    {"pid(2, 5; Ts=0.1)", "already discrete"},
                    {"pid(2, 5, 1; Tf=0.1, filter_order=1)", "filter_order"},
                    {"Tf=0.1; pid(2, 5; Tf)", "its value"},
                    {"using ControlSystems; pid(1,2)", "standard form"},
                    {"G=tf(1,[1 1]); C=pid(1,2)", "G, C or G*C"},
                    {"G=tf(2,[1 1]); K=dcgain(G); G/K", "assigns \"K\""},
                    {"lqr(2,3)", "not a function"},
                    {"tf(1,[1 1],'TimeUnit','minutes')", "seconds"},
                    {"ss([0 1;2 3],[1 0;0 1],[1 0],0)", "several inputs"},
                    {"ss([0 1;2 3],1,[1 0],0)", "sizes"}});
}

TEST(Notation, AStiffStateSpaceKeepsItsDigits) {
    std::string a;
    double dcGain = 0;
    for (int i = 0; i < maxOrder; ++i) {
        a += repeated("0 ", i) + "-1e" + std::to_string(i - 8) + repeated(" 0", maxOrder - 1 - i) + ";";
        dcGain += std::pow(10.0, 8 - i);
    }
    const std::string ones = "[" + repeated("1 ", maxOrder) + "],";
    const Model model = readSystem("ss([" + a + "]," + ones + ones + "0)").model;
    EXPECT_NEAR(model.num().back() / model.den().back(), dcGain, 1e-14 * dcGain);
}

TEST(Notation, EachToolsPrintoutIsRead) {
    expectReadings({
        {"  s + 4\n  -----\n  s + 7", {1, 4}, {1, 7}},
        {"s + 4 ----- s + 7", {1, 4}, {1, 7}},
        {"  1\r\n  -\r\n  s\r\n", {1}, {1, 0}},
        {"g(s) = 6\n──────\ns + 2", {6}, {1, 2}},
        {"Y(s)     1\n---- = -----\nX(s)   s + 1", {1}, {1, 1}},
        {">> H\n\nH =\n \n                 s - 2\n  exp(-0.4*s) * -------\n                s^2 + 6\n \nContinuous-time "
         "transfer function.\nModel Properties\n>> step(H)",
         {1, -2},
         {1, 0, 6},
         0.4},
        {"ans =\n\n    5 (s+2)\n  -----------\n  s (s+1)^2\n\nContinuous-time zero/pole/gain model.",
         {5, 10},
         {1, 2, 1, 0}},
        {"G =\n\n  s^3 + 2 s^2\n\n     + 4\n\n -----------\n\n  s^4 + 3 s^3\n\n   - 1e04 s + 1\n",
         {1, 2, 0, 4},
         {1, 3, 0, -1e4, 1}},
        {"%              1            s\n%   Kp + Ki * --- + Kd * --------\n%              s          Tf*s+1\n%\n"
         "%   with Kp = 3, Ki = 1, Kd = 2, Tf = 0.01",
         {2.03, 3.01, 1},
         {0.01, 1, 0}},
        {"Transfer function:\n  1\n-----\ns + 1\n\nInput delay: 2", {1}, {1, 1}, 2},
        {"Transfer function 'G' from input 'u1' to output ...\n\n        3\n y1:  -----\n      s + "
         "2\n\nContinuous-time model.",
         {3},
         {1, 2}},
        {"Transfer function 'G' from input 'u1' to output ...\n\n y1:  3\n\nStatic gain.", {3}, {1}},
        {"G.a =\n  x1 x2\n x1 0 1\n x2 -6 -2\n\nG.b =\n u1\n x1 0\n x2 1\n\nG.c =\n x1 x2\n y1 3 1\n\nG.d =\n u1\n y1 "
         "0\n\n"
         "Continuous-time model.",
         {1, 3},
         {1, 2, 6}},
        {"<TransferFunction>: sys[0]\nInputs (1): ['u[0]']\nOutputs (1): ['y[0]']\n\n  3\n-----\n(s + (1-2j)) (s + "
         "(1+2j))",
         {3},
         {1, 2, 5}},
        {"julia> G\nTransferFunction{Continuous, ControlSystemsBase.SisoZpk{Float64, Float64}}\n    1.0s + 1.0\n"
         "-2.0----------\n    1.0s + 5.0\n\nContinuous-time transfer function model",
         {-2, -2},
         {1, 5}},
    });
}

TEST(Notation, ADoubtfulPrintoutIsRefusedWithItsReason) {
    expectRefusals({{"s+4-----s+7", "bar of a fraction"},
                    {"s+1\n-\n2", "(s+1)/(2)"},
                    {"  1\n------\n 2\ns  + 1", "not clear"},
                    {"  1    -2s\n----- e\ns + 1", "not clear"},
                    {"1\n---\ns+1\n* exp(-2*s)", "not clear"},
                    {"1\n---\ns\n\n2\n---\ns", "several"},
                    {"1\n---\ns\nInput delay (minutes): 2", "dead time"},
                    {"1\n---\ns\n>> T = feedback(G,1);", "may change"},
                    {"G =\n-----\ns+1", "no numerator"},
                    {"     1\ny1: ---\n     s\ny2: 3", "several inputs or outputs"}});
}

TEST(Notation, Latex) {
    expectReadings(
        {{R"(G_p = \frac{1.5 \cdot e^{-2.5s}}{6s^2 + 5s + 1})", {1.5}, {6, 5, 1}, 2.5},
         {R"($$\frac{Y(s)}{X(s)} = {3 \over s^{2} + 7}.$$)", {3}, {1, 0, 7}},
         {R"(\[ H\left(s\right) = 2\left(1+\dfrac1{T_is}\right), \quad T_i = 0{,}5 \])", {1, 2}, {0.5, 0}},
         {R"(\frac{\omega^2_n \mathrm{e}^{-s\tau}}{s^2+\omega_ns+\omega_{n}^{2}})", {9}, {1, 3, 9}, 2},
         {R"(\frac{1}{2}s\,\frac{\sqrt{4}}{s+5 \times 10^{-1}})", {1, 0}, {1, 0.5}},
         {R"(\ddot{y} + \tau\frac{\mathrm{d}y}{\mathrm{d}t} + y^{(3)} = x^\prime + x)", {1, 1}, {1, 1, 2, 0}}},
        {{"tau", 2}, {"omega_n", 3}});
    expectRefusals({{R"(\frac{1}{s+1)", "never closed"},
                    {R"(\int s)", "\\int"},
                    {R"(\frac{1}{s+})", "understood as"},
                    {R"(\frac{1}{s}\qquad(2))", "equation's number"},
                    {R"(\ddot{y} + y^{2} = x)", "not linear"}});
}

TEST(Notation, DifferentialEquations) {
    for (const char* text :
         {"y'' + 3y' + 2y = 4x", "d²y/dt² + 3 dy/dt + 2y(t) = 4u(t)", "ÿ + 3ẏ = 2(2u - y)", "4x = y″ + 3y′ + 2y",
          "d2y/dt2 + 3 d/dt(y) + 2y - 4x = 0", "diff(y,t,2) + 3*diff(y,t) + 2*y == 4*u", "yddot + 3y_dot + 2y = 4u",
          "m=1/4; c=3/4; k=1/2; mx''+cx'+kx=F", "1/2 v'' + 3/2 v' + v = 2 vin", "x'' + 3x' + 2x = 4y"}) {
        expectReadings({{text, {4}, {1, 3, 2}}});
    }
    expectReadings(
        {{"y^(4) + y = x'(t-2) + 3x(t-2)", {1, 3}, {1, 0, 0, 0, 1}, 2}, {"T=5; K=2; Ty'+y=Ku", {2}, {5, 1}}});
    expectRefusals({{"y' + y^2 = x", "not linear"},
                    {"y' + sin(y) = x", "not linear"},
                    {"y' + x y = x", "not linear"},
                    {"y' + y = x + 1", "offset"},
                    {"y' + t y = x", "constant"},
                    {"y' + y = 0", "needs an input"},
                    {"y' + y = x + u", "more than one input"},
                    {"u = 2*e + e'", "two ways"},
                    {"d^2y/dt + y = x", "differ"},
                    {"y' + y = x; y(0) = 1", "Start values"},
                    {"y' + y = x(t+1)", "negative"}});
}

TEST(Notation, ADiscreteSystemIsToldSo) {
    for (const char* text :
         {"0.1/(z-0.9)", "H(z) = 1/(1-0.5z^-1)", R"(\frac{Tz}{z-1})", "tf([1 2],[1 3 2],0.1)", "z = tf('z'); 1/z",
          "ct.tf([1],[1,2],True)", "ss(1,1,1,0,'Ts',2)", "signal.dlti([1],[1,2])", "  1\n-----\nz - 1\n\ndt = 0.1",
          "ans =\n 2\nSample time: 0.1 seconds", "y[n] = 0.5 y[n-1] + x[n]"}) {
        expectRefusals({{text, "already discrete"}});
    }
}

TEST(Notation, AnIdealPidIsOfferedItsFilter) {
    for (const char* text : {"pid(4,1,2)", "4 + 1/s + 2s", "4(1 + 1/(4s) + 0.5s)", "(2s^2+4s+1)/s"}) {
        try {
            (void)readSystem(text);
            ADD_FAILURE() << text;
        } catch (const RemediableError& error) {
            EXPECT_TRUE(contains(error.what(), "improper"));
            expectReadings({{error.replacement(), {2.2, 4.05, 1}, {0.05, 1, 0}}});
        }
        EXPECT_EQ(readStage(text).model.num().size(), 3U);
    }
}

TEST(Notation, OnlyAnUnbalancedBracketIsBlamed) {
    for (const char* text :
         {"tf([1 2],[1 3] 4)", "tf([1 2],[1 3])/", "(s+1 2)", "1/(s+1;2)", "(s+1 = 2)", "tf(1,[1 2]) 3", "1/(s+?)"}) {
        try {
            (void)readSystem(text);
            ADD_FAILURE() << text;
        } catch (const TextError& error) {
            EXPECT_FALSE(contains(error.what(), "This bracket")) << text;
        }
    }
    expectRefusals(
        {{"tf([1 2],[1 3]", "never closed (at character 3)"}, {"1/(s+1))", "never opened (at character 8)"}});
}

TEST(Notation, WorkIsBoundedByCounting) {
    expectRefusals({{repeated(" ", 20'001), "20000"},
                    {repeated("s+", 2001), "4000"},
                    {repeated("x", 65), "64"},
                    {repeated("(", 60) + "s" + repeated(")", 60), "50"},
                    {repeated("\\frac{", 60), "50"},
                    {"a=[1 1];" + repeated("a=[1 a a];", 40), "too long"},
                    {"a=s+1;" + repeated("a=a*a;", 40), "16"},
                    {repeated("ss(1,1,1,0)*0*", 20) + "1", "too many"}});
    EXPECT_EQ(readSystem("a=tf(-1,1);" + repeated("a=a*a;", 200)).model, Model());
}

TEST(Notation, ATableIsNoSystem) {
    for (const char* text :
         {"1\n2\n3", "0,1\n1,2", "time (s),speed (m/s),feedback(V)\n0,1,2\n1,2,3", "t  x\n-----\n0 1\n1 2",
          "t/s\tx\n0\t1", "2024-05-13T12:30:00Z;1,5\n2024-05-13T12:30:01Z;1,6", "# tf([1],[1 2])\n0 1e-3\n1 2e+3", "5",
          "", "t=1 s, a=2 m/s^2\nt=2 s, a=2 m/s^2\nt=3 s, a=1 m/s^2\nt=4 s, a=1 m/s^2"}) {
        EXPECT_FALSE(looksLikeSystem(text)) << text;
    }
    for (const char* faulty :
         {"1/(s+", "tf([1 2],", "0.1/(z-0.9)", "  1\n-----\nz - 1", "\\frac{1}{", "y' + y^2 = x"}) {
        EXPECT_TRUE(looksLikeSystem(faulty)) << faulty;
    }
}

} // namespace
} // namespace leadlag::test
