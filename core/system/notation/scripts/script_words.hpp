#pragma once

// The words of MATLAB, Python and Julia that say what a line does. A call that is on none of these lists is taken to
// analyse the systems that it is given, so no list has to be complete for that.

#include <string_view>

namespace leadlag::notation::words {

inline constexpr std::string_view imports = "import from using";
/// Commands that take words, and change no value.
inline constexpr std::string_view commands = "pkg clc clf cla close format hold grid box axis figure warning legend "
                                             "more tic toc shg drawnow pause pass who whos zoom sgrid ngrid colorbar "
                                             "title xlabel ylabel disp help diary assert";
/// After these, the names that follow no longer have the values that they had. With no names, none has.
inline constexpr std::string_view forgetting = "clear clearvars";
inline constexpr std::string_view redeclaring = "syms del global nonlocal";
/// These may change any variable.
inline constexpr std::string_view runningCode = "load run eval evalc evalin assignin exec execfile include source "
                                                "uiopen globals locals vars";
/// These change their first argument, as does any Julia function whose name ends in "!".
inline constexpr std::string_view changingInPlace =
    "set setattr put putmask copyto shuffle fill_diagonal heappush insort";

inline constexpr std::string_view openingBlock =
    "if for parfor while switch try function def class with let begin do unwind_protect";
inline constexpr std::string_view withinBlock =
    "else elseif elif case otherwise catch except finally unwind_protect_cleanup break continue";
inline constexpr std::string_view closingBlock =
    "end endif endfor endwhile endswitch endfunction end_try_catch end_unwind_protect until";
inline constexpr std::string_view stopping = "return exit quit";

/// These show a value, which is weaker evidence that it is the one meant than analysing it.
inline constexpr std::string_view showing = "print println disp display show pprint repr str latex";
inline constexpr std::string_view discretising =
    "c2d c2dm sample_system sample cont2discrete to_discrete bilinear impinvar";
/// These take a system for certain, or its numerator and denominator: what they are given cannot be passed over.
inline constexpr std::string_view analysing =
    "step stepplot stepinfo step_response step_info impulse impulseplot impulse_response lsim lsimplot forced_response "
    "bode bodeplot bode_plot bodemag freqs freqresp frequency_response nyquist nyquistplot nyquist_plot nichols "
    "nicholsplot nichols_plot rlocus rlocusplot root_locus pzmap pzplot margin allmargin marginplot stability_margins "
    "damp pole poles zero dcgain bandwidth isstable";
/// These take the numerator and denominator of a system that is already discrete.
inline constexpr std::string_view takingDiscrete =
    "filter lfilter filtfilt freqz zplane impz stepz dstep dimpulse dlsim dbode dnyquist dfreqresp";
/// These make another system of the one that they are given, in a way that is not followed.
inline constexpr std::string_view transforming =
    "balred modred btamodred hnamodred spamodred bstmodred balanced_reduction model_reduction baltrunc d2c "
    "pade padecoef lft connect interconnect append sminreal negate plus minus times mtimes mrdivide mldivide mpower "
    "power uminus conj transpose ctranspose sensitivity comp_sensitivity subs";
/// What these return depends on flags that differ from tool to tool, and is most often a digital filter.
inline constexpr std::string_view designingFilter = "butter cheby1 cheby2 bessel besself ellip";

} // namespace leadlag::notation::words
