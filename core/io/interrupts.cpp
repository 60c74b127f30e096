#include "core/io/interrupts.hpp"

#include "core/io/os/os.hpp"
#include "leadlag/error.hpp"

#include <array>
#include <csignal>
#include <utility>

namespace leadlag {
namespace {

// A signal handler can reach nothing but globals, and may neither lock nor allocate.
std::array<std::atomic<const char*>, 16> partFiles{};
std::atomic<int> delays = 0;
std::atomic<int> delayedSignal = 0;

void onInterrupt(int number) {
    if (delays > 0) {
        delayedSignal = number;
        return;
    }
    for (const std::atomic<const char*>& slot : partFiles) {
        if (const char* path = slot) {
            os::removeFile(path);
        }
    }
    std::signal(number, SIG_DFL); // so that the shell sees why the program ended
    std::raise(number);
}

} // namespace

void handleInterrupts() {
    os::surviveFileSizeLimit();
    for (const int number : os::endingSignals()) {
        if (std::signal(number, onInterrupt) == SIG_IGN) { // as nohup leaves it
            std::signal(number, SIG_IGN);
        }
    }
}

PartFileGuard::PartFileGuard(std::string path) : path_(std::move(path)) {
    for (std::atomic<const char*>& slot : partFiles) {
        if (const char* vacant = nullptr; slot.compare_exchange_strong(vacant, path_.c_str())) {
            slot_ = &slot;
            return;
        }
    }
    throw Error("Too many files are being written at once. Wait for one to finish.");
}

PartFileGuard::~PartFileGuard() {
    os::removeFile(path_.c_str());
    *slot_ = nullptr;
}

InterruptDelay::InterruptDelay() {
    ++delays;
}

InterruptDelay::~InterruptDelay() {
    if (--delays == 0 && delayedSignal != 0) {
        std::raise(delayedSignal.exchange(0));
    }
}

} // namespace leadlag
