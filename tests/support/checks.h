#pragma once

#include <QTest>
#include <random>
#include <string>

/// QCOMPARE for anything that makes a std::string, showing both texts when they differ.
#define COMPARE_TEXT(actual, expected)                                                                                 \
    QCOMPARE(QString::fromStdString(std::string(actual)), QString::fromStdString(std::string(expected)))

namespace espalier::testing {

/// Calls `check(random)` with `count` fixed seeds, and names the first one that fails.
template <class Check> void forEachSeed(unsigned count, const Check& check)
{
    for (unsigned seed = 0; seed < count; ++seed) {
        std::mt19937 random(seed);
        check(random);
        if (QTest::currentTestFailed()) {
            qWarning("failed with seed %u", seed);
            return;
        }
    }
}

/// `text`, `count` times over.
inline std::string repeated(std::string_view text, std::size_t count)
{
    std::string result;
    for (; count > 0; --count)
        result += text;
    return result;
}

} // namespace espalier::testing
