#pragma once

#include <atomic>
#include <string>

namespace leadlag {

/// For the start of main(). Ctrl+C, SIGTERM and their like then remove every part file before they end the program,
/// and a file size limit fails the write, which is reported.
void handleInterrupts();

/// Removes an unfinished file when it goes out of scope, or when the program is interrupted.
class PartFileGuard {
public:
    explicit PartFileGuard(std::string path);
    ~PartFileGuard();
    PartFileGuard(const PartFileGuard&) = delete;
    PartFileGuard& operator=(const PartFileGuard&) = delete;

    [[nodiscard]] const char* path() const { return path_.c_str(); }

private:
    std::string path_;
    std::atomic<const char*>* slot_ = nullptr;
};

/// While one exists an interrupt waits, so that a file is not left half overwritten.
class InterruptDelay {
public:
    InterruptDelay();
    ~InterruptDelay();
    InterruptDelay(const InterruptDelay&) = delete;
    InterruptDelay& operator=(const InterruptDelay&) = delete;
};

} // namespace leadlag
