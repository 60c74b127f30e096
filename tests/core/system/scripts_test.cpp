// Whole scripts: what is left out must not be able to change the answer.
#include "core/project/project.hpp"
#include "core/system/entry_edits.hpp"
#include "core/text/strings.hpp"
#include "tests/support/common.hpp"

#include <nlohmann/json.hpp>

#include <complex>
#include <utility>

namespace leadlag::test {
namespace {

// In each of them G is 3/(s+2).
const std::string inMatlab = "G = tf(3, [1 2]);\n";
const std::string inPython = "import control as ct\nG = ct.tf([3], [1, 2])\n";
const std::string inJulia = "using ControlSystems\nG = tf(3, [1, 2])\n";

struct Meant {
    std::string script;
    std::string system; ///< in plain arithmetic
    std::string taken;  ///< as the note names it
};

std::complex<double> responseAt(const Model& model, std::complex<double> s) {
    const auto valueOf = [s](const std::vector<double>& falling) {
        std::complex<double> sum;
        for (const double coefficient : falling) {
            sum = sum * s + coefficient;
        }
        return sum;
    };
    return valueOf(model.num()) / valueOf(model.den()) * std::exp(-model.delay() * s);
}

void expectMeant(const std::vector<Meant>& cases) {
    for (const Meant& each : cases) {
        SCOPED_TRACE(each.script);
        try {
            const SystemEntry entry = entryFromText(each.script);
            const std::complex<double> s{0.3, 1.7};
            EXPECT_LT(std::abs(responseAt(entry.model, s) / responseAt(readSystem(each.system).model, s) - 1.0), 1e-13);
            EXPECT_TRUE(contains(entry.assumed, "The system is " + each.taken));
            EXPECT_EQ(entryFromText(each.script, entry.constants), entry);
            EXPECT_TRUE(looksLikeSystem(each.script));
        } catch (const Error& error) {
            ADD_FAILURE() << error.what();
        }
    }
}

/// With a value for free names, as in the window, where a misreading would be least visible.
void expectScriptsRefused(const std::vector<std::pair<std::string, std::string>>& cases) {
    for (const auto& each : cases) {
        EXPECT_REFUSED(readSystem(each.first, {}, 1.0), each.second) << each.first;
    }
}

TEST(Scripts, TheSystemInsideACallIsTheOneThatIsMeant) {
    expectMeant({
        {"G = tf(1,[2 7 7 2]); margin(40*G)", "40/(2s^3+7s^2+7s+2)", "40*G, which is given to margin"},
        {inMatlab + "a_plot_of_my_own(5*G, 'r')", "15/(s+2)", "5*G"},
        {inMatlab + "step(feedback(G,1))", "3/(s+5)", "feedback(G,1)"},
        {inMatlab + "L = 2*G; T = feedback(L,1); margin(L)", "6/(s+2)", "L"},
        {inMatlab + "Gd = c2d(5*G, 0.1); step(feedback(Gd, 1))", "15/(s+2)", "5*G"},
        {inMatlab + "disp(20*log10(dcgain(2*G)))", "6/(s+2)", "2*G"},
        {inMatlab + "C = tf(1,[1 0]); L = C*G; margin(G*C); nyquist(L); bode(ss(L))", "3/(s^2+2s)", "G*C"},
        {inMatlab + "step(G); G = 2*G;", "3/(s+2)", "G"},
        {inMatlab + "set(G, 'InputDelay', 0.7, 'Name', 'tank'); margin(G)", "3exp(-0.7s)/(s+2)", "G"},
        {"s = tf('s'); G = 6/(s+2); margin(G*exp(-0.7*s))", "6exp(-0.7s)/(s+2)", "G*exp(-0.7*s)"},
        {"step(tf(3,[1 2]))", "3/(s+2)", "tf(3,[1 2])"},
        {"step(1/(s+1))", "1/(s+1)", "1/(s+1)"},
        {"num=[1 5]; den=[1 3 2]; margin(40*num, den)", "(40s+200)/(s^2+3s+2)", "tf(40*num, den)"},
        {"A=[0 1;-6 -2]; B=[0;1]; C=B'; D=0; step(A,B,2*C,D)", "2s/(s^2+2s+6)", "ss(A, B, 2*C, D)"},
        {"from scipy import signal\nw, m, p = signal.bode(([4], [1, 2]))", "4/(s+2)", "tf([4], [1, 2])"},
        {inPython + "print(f\"margins: {ct.margin(40*G)}\")", "120/(s+2)", "40*G"},
        {inPython + "H = 2*G\nprint(G.poles())", "3/(s+2)", "G"},
        {inPython + "K: float = 2.0\nct.margin(K*G)", "6/(s+2)", "K*G"},
        {inPython + "print((2*G).poles())", "6/(s+2)", "(2*G)"},
        {inPython + "ct.bode_plot(data=7*G, dB=True)", "21/(s+2)", "7*G"},
        {inJulia + "@show margin(2G)\nbodeplot!(2G; label=\"open\")", "6/(s+2)", "2G"},
        {inJulia + "println(\"margins: $(margin(40*G))\")", "120/(s+2)", "40*G"},
        {inJulia + "const K = 4\nplot(step(feedback(K*G), 10))", "12/(s+14)", "feedback(K*G)"},
    });
}

TEST(Scripts, WithNoSuchCallTheSystemIsTheOneThatTheOthersLeadTo) {
    expectMeant({
        {inMatlab + "disp(G); T = feedback(G,1); disp(T)", "3/(s+5)", "T = feedback(G,1)"},
        {inMatlab + "disp(2*G)", "6/(s+2)", "2*G"},
        {inMatlab + "G *= 2", "6/(s+2)", "G"},
        {"K=2; G=tf(K,[1 1]); K=5; H=tf(K,[1 2]); G*H", "10/((s+1)(s+2))", "G*H"},
        {"A=[0 1;-6 -2]; B=[0;1]; C=[3 1]; D=0; eig(A)", "(s+3)/(s^2+2s+6)", "ss(A, B, C, D)"},
        {"p.K=2; p.T=3; G=tf(p.K,[p.T 1])", "2/(3s+1)", "G"},
        {"x=2; y=3*x; G=tf(y,[1 2])", "6/(s+2)", "G"},
        {"R=1; C=2; G=1/(RCs+1)", "1/(2s+1)", "G"},
        {"G=1/(s+1); C=2/s; T=CG/(1+CG)", "2/(s^2+s+2)", "T"},
        {"import control as ct\nK, T = 2, 5\nG = ct.tf([K], [T, 1])", "2/(5s+1)", "G"},
        {"den=[1 conv([0 1],[1 2])]; G=tf(1,den)", "1/(s^3+s+2)", "G"},
    });
    EXPECT_EQ(readSystem("G(s)H(s) = 4/((s+3)(s+5))").model, readSystem("4/((s+3)(s+5))").model);
    EXPECT_EQ(entryFromText("K=2; K/(s+1)").assumed, "");
}

TEST(Scripts, WhereCallsNameDifferentSystemsTheAnswerToTheQuestionIsRead) {
    for (const std::string& script :
         {inMatlab + "margin(40*G); step(G)", inMatlab + "bode(40*G, 'r', G, 'b') % both", inMatlab + "40*G\nstep(G)",
          inPython + "ct.bode_plot([40*G, G])", inJulia + "margin(40*G)\nc2d(G, 0.1)"}) {
        expectScriptsRefused({{script, "Which system is meant: 40*G or G? End the text"}});
        expectMeant({{script + "\n40*G", "120/(s+2)", "40*G"}, {script + "\nG", "3/(s+2)", "G"}});
    }
    expectScriptsRefused({{inMatlab + "bode(G); G = 2*G; bode(G)", "Which system"},
                          {inMatlab + "bode(G); G.InputDelay = 2; bode(G)", "Which system"},
                          {inMatlab + "K = 1; step(G); step(K*G)", "Which system"},
                          {"step(tf(1,[1 -2 3])); step(tf(1,[1-2 3]))", "Which system"},
                          {inMatlab + "T = feedback(G,1); disp(G)", "T or G"}});
}

TEST(Scripts, ALineThatTheAnswerDoesNotDependOnIsPassedOver) {
    for (const char* lines :
         {"t = 0:0.01:5; u = sin(2*t); y = lsim(G,u,t); plot(t,y','r--'); xlabel('\\omega'); title('50% done')",
          "[gm,pm] = margin(G); fprintf('%.2f dB (it''s)\\n', 20*log10(gm)); disp('-----')",
          "[m,p,w] = bode(G); margin(m,p,w); semilogx(w, squeeze(m(1,1,:)))", "for k = 1:3, y(k) = k^2^k; end; step(G)",
          "if isstable(G)\n disp('stable')\nelse\n disp('not')\nend",
          "info = stepinfo(G); info.RiseTime\nwn = 3; wn/(2*pi)",
          "set(gca,'FontSize',12); subplot(2,1,1), step(G), grid",
          "K = place([0 1; 0 0], [0; 1], [-1 -2]); [b,a] = butter(2, 0.1); step(G)",
          "%{\nTransfer function of the motor\n-----\nG = 5*G\n%}\nK = 7 % gain ----\nstep(G)"}) {
        expectMeant({{"clear all; clc; load data.mat\n" + inMatlab + lines, "3/(s+2)", "G"}});
    }
    for (const char* lines :
         {"fig, ax = plt.subplots(2, 1)\nt, y = ct.step_response(G, T=np.linspace(0, 5))\nax[0].step(t, y)",
          "t, y = ct.step_response(G)\nplt.step(t, y, label=f'{y[-1]:.2f}')",
          "y = [1, 2]\nprint(\"%.2f\" % y[-1])\nplt.rcParams['font.size'] = 12",
          "mag, ph, w = ct.bode(G)\nm = ct.stability_margins((mag, ph, w))",
          "for k, name in enumerate(['a', 'b']):\n    print(k % 2, name)\nct.bode_plot(G)",
          "def twice(x):\n    return 2*x\nct.margin(G)", "\"\"\"\nTransfer function\nG = 5*G\n\"\"\"\nct.margin(G)",
          "!pip install control\nif __name__ == '__main__':\n    ct.margin(G)",
          "#=========\nGd = G.sample(0.1)\nprint(Gd)\n#========#"}) {
        expectMeant({{inPython + lines, "3/(s+2)", "G"}});
    }
    expectMeant({{inJulia + "#====#\nres = lsim(G, (x,t)->[1.0], 0:0.1:5); plot(res); abs.(poles(G))", "3/(s+2)", "G"},
                 {"den=[1 2]; G=tf(3,den); den(2)=5; step(G)", "3/(s+2)", "G"}});
}

TEST(Scripts, ALineThatMayChangeTheAnswerIsNeverPassedOver) {
    for (const char* line :
         {"G.num{1} = 5", "G(1,1) = 5", "if true, G = 2*G; end", "if (1) G = 2*G; end", "for k = 1:2\n G = 2*G;\nend",
          "G = balred(G, 1)", "G = mystery(G)", "load data.mat", "myscript", "eval('G = 2*G')", "clear G",
          "H = G = 2*G", "disp(G = 2*G)", "return\nG = 2*G", "[G, n] = deal(2*G, 1)", "G = G/dcgain(G)",
          "set(G, options)", "G = G(2*s)"}) {
        expectScriptsRefused({{inMatlab + line + "\nstep(G)", "assigns \"G\""}});
    }
    for (const char* line :
         {"den[0] = 5", "den.append(3)", "x = den.pop()", "d = den\nd[0] = 5", "d = den\nd += [3]",
          "box = [den]\nbox[0][0] = 5", "den = d = [1, 2]\nd[0] = 5", "for p in [den]:\n    p[0] = 5",
          "np.multiply(den, 2, out=den)", "if den: den = [1]", "for den in [[1], [2]]:\n    pass",
          "def grow(p):\n    p.append(1)\ngrow(den)", "print(den := [1, 5])"}) {
        expectScriptsRefused(
            {{inPython + "den = [1, 2]\n" + line + "\nct.margin(ct.tf([1], den))", "assigns \"den\""}});
    }
    expectScriptsRefused({
        {inMatlab + "K = dcgain(G); margin(G/K)", "or end the text with G"},
        {inMatlab + "for i = 1:2, step(G); G = 2*G; end", "many times"},
        {inMatlab + "margin(40*L)", "\"L\" is not defined"},
        {inMatlab + "step(Gs)", "\"Gs\" is not defined"},
        {inMatlab + "G *= 2\n+ 1;\nstep(G)", "next line"},
        {inMatlab + "Delay: 2", "not clear"},
        {"tf(3,[1 2]); margin(40*ans)", "\"ans\""},
        {"den=[1 2]; k=2; G=tf(1,den(k))", "indexed"},
        {"num=[1 5]; den=[1 3 2]; freqz(num,den)", "already discrete"},
        {"G = 2; step(G)", "No system"},
        {"gain(s+1)/(s+2)", "not a function"},
        {inPython + "def look(sys):\n    ct.margin(40*sys)\nlook(G)", "not read"},
        {inPython + "k = 1\nm = [ct.margin(k*G) for k in [1, 2]]", "a function or a loop"},
        {inJulia + "den = [1, 2]; push!(den, 3); step(tf(1, den))", "assigns \"den\""},
        {inJulia + "k = 1\nf(k) = margin(k*G)\nf(3)", "assigns \"k\""},
    });
}

TEST(Scripts, WhereTheLanguagesDifferThePlainExpressionIsAskedFor) {
    expectScriptsRefused({
        {"1/(s^2^3+1)", "(a^b)^c"},
        {"tf(2**-(1)**2, [1, 2])", "(a^b)^c"},
        {"K=2;\n%{ tuned by hand\nK=5;\ntf(K,[1 2])", "block comment"},
        {"K=2;\n#{\nK=5;\n#}\ntf(K,[1 2])", "block comment"},
        {"K=2;\n%{\n%{\nK=3;\n%}\nK=5;\n%}\ntf(K,[1 2])", "block comment"},
        {"K=2\n#=\nK=5\n# =#\ntf(K,[1,2])", "block comment"},
        {"K=7 % 4\ntf(K,[1,2])", "mod(a, b)"},
        {"a=7; b=2; K = a // b\ntf(K,[1,2])", "floor(a/b)"},
        {inPython + "K = 7 % 4\nK*G", "mod(a, b)"},
        {"i=3; zpk([],[-1+2i -1-2i],1)", "imaginary"},
        {"tf(2i^2,[1 2])", "imaginary"},
        {"tf(1,[1, 2 pi])", "two elements"},
        {"ct.tf([1], [2 -1])", "two elements"},
        {"tf(1,[1 -2;])", "semicolon"},
        {"ss([[0;-6] [1;-2]],[0;1],[3 1],0)", "row by row"},
        {"a=[0;-6]; b=[1;-2]; ss([a b],[0;1],[3 1],0)", "row by row"},
        {"K=1,5; tf(K,[1 2])", "a point here"},
        {"tf({1,2},[1 3])", "several inputs"},
        {"tf(1,conv([1 2],[1 3])(2))", "index"},
        {"tf(round(2.5),[1 2])", "rounds a half"},
        {"tf(1d3,[1 2])", "plain number"},
        {"tf(0x10,[1 2])", "plain number"},
        {"K=2; K++; tf(K,[1 2])", "++"},
        {inMatlab + "H = G\n+ 2", "end of the line before"},
        {"G=tf(1,[1 2],'InputDelay',1); tf(G,'InputDelay',2)", "whole dead time"},
        {inPython + "10^3*G", "Write **"},
        {inJulia + "K=2; 2^3K*G", "whole exponent"},
        {"using ControlSystems\ntf(2, 0.1)", "sample period"},
    });
}

TEST(Scripts, ACommandAfterAPrintoutIsNotPassedOverIfItComputes) {
    for (const std::string printout : {"G =\n    3\n  -----\n  s + 2\nContinuous-time transfer function.\n",
                                       "A =\n -2\nB =\n 1\nC =\n 3\nD =\n 0\nContinuous-time state-space model.\n"}) {
        for (const char* command : {"margin(40*G)", "step(feedback(G,1))", "G = G/2;", "G = -G;", "G.num = 5;"}) {
            expectScriptsRefused({{printout + ">> " + command, "may change the printed system"}});
        }
        EXPECT_EQ(readSystem(printout + ">> step(G, 'r--')").model, readSystem("3/(s+2)").model);
    }
}

TEST(Scripts, ALineOfFirmwareIsNoGain) {
    for (const char* line :
         {"y += 0.02f*(x-y)", "y += 0.02*(x-y);", "y -= a*(y-x)", "y = y + 0.02f*(x-y)", "y = 0.98*y + 0.02*x",
          "a=0.1; y = a*x + (1-a)*y", "a=0.1; y=0; x=1; y += a*(x-y)", "out += k*(in-out)", "level = level*0.9"}) {
        expectScriptsRefused({{line, "already discrete"}});
    }
    expectScriptsRefused({{"0.5f/(s+1)", "plain number"}, {"y = 2f*x", "plain number"}});
}

TEST(Scripts, OnlyANumberThatTheSystemUsesIsASlider) {
    using Constants = std::vector<Constant>;
    const std::string script = "K=2; Ts=0.1; G=tf(K,[1 2]); c2d(G,Ts)";
    EXPECT_EQ(readSystem(script).constants, (Constants{{"K", 2}}));
    EXPECT_EQ(readSystem(script, {{"Ts", 5}}).constants, (Constants{{"K", 2}, {"Ts", 5}})) << "--set Ts=5 is no error";
    EXPECT_EQ(readSystem("K=2; G=tf(K,[1 1]); K=5; K*G").constants, Constants{});
}

nlohmann::json projectOf(const std::string& text, const nlohmann::json& constants = nullptr) {
    nlohmann::json system{{"form", "text"}, {"text", text}};
    if (!constants.is_null()) {
        system["constants"] = constants;
    }
    return {{"format", "leadlag-project"}, {"version", 2}, {"system", system}, {"dt", 0.1}, {"method", "quadratic"}};
}

TEST(Scripts, WhatRelease2SavedOpensAsItWasWithItsTextAndSliders) {
    // What release 2.0 took each text for, with K set to 6.
    for (const auto& [text, system] : std::vector<std::pair<std::string, std::string>>{
             {"K=2; G=tf(K,[1 2]); margin(40*G)", "6/(s+2)"},
             {"K=2; G=tf(K,[1 2]); T=feedback(G,1); bode(G); step(T)", "6/(s+8)"},
             {"K=2; K/(s^2^2+1)", "6/(s^4+1)"},
             {"K=2\n%{ a note\nK=5\n%}\ntf(K,[1, 2 pi])", "6/(s+2pi)"},
             {"K=2; tf(K,[1 conv([0 1],[1 2])])", "6/(s^2+s+2)"},
             {"K=2; y = K*x + 0.5*y", "6/0.5"}}) {
        SCOPED_TRACE(text);
        const Scenario opened = parseProject(projectOf(text, {{"K", 6}}).dump(), "/");
        const std::complex<double> s{0.3, 1.7};
        const std::complex<double> expected = responseAt(readSystem(system).model, s);
        EXPECT_LT(std::abs(responseAt(opened.model(), s) / expected - 1.0), 1e-14);
        EXPECT_EQ(opened.entry.text, text);
        EXPECT_TRUE(contains(opened.entry.assumed, "release 2.0"));
        EXPECT_EQ(withConstant(withConstant(opened.entry, "K", 3), "K", 6), opened.entry);

        const std::string saved = projectText(opened, "/");
        EXPECT_EQ(nlohmann::json::parse(saved)["version"], 2);
        EXPECT_TRUE(parseProject(saved, "/") == opened);
    }
}

TEST(Scripts, AProjectSaysWhenRelease2WouldMisreadItsText) {
    Scenario scenario = parseProject(projectOf(inMatlab + "margin(40*G)").dump(), "/");
    scenario.entry = withText(scenario.entry, inMatlab + "margin(50*G)");
    const std::string saved = projectText(scenario, "/");
    EXPECT_EQ(nlohmann::json::parse(saved)["version"], 3);
    EXPECT_EQ(parseProject(saved, "/").model().num(), std::vector{150.0});

    scenario.entry = withText(scenario.entry, inMatlab + "margin(G)");
    EXPECT_FALSE(contains(projectText(scenario, "/"), "notation"));
    EXPECT_TRUE(parseProject(projectText(scenario, "/"), "/") == scenario);
}

} // namespace
} // namespace leadlag::test
