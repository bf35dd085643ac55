// Solving games with a million moves.

#include "formats/games/game_block.h"
#include "operations/kinds.h"
#include "operations/loading.h"
#include "tests/bench/measure.h"

#include <random>

namespace espalier::bench {
namespace {

constexpr std::size_t positionCount = 250'000;
constexpr std::size_t movesEach = 4;

/// `successor(position, index)` gives each move. Bob owns three positions in four, and must reach one of the first.
std::string arenaText(const std::function<std::size_t(std::size_t, std::size_t)>& successor)
{
    std::string alice = "alice:";
    std::string bob = "\nbob:";
    std::string moves = "\nreach: v0 v1 v2 v3\n";
    for (std::size_t position = 0; position < positionCount; ++position) {
        const std::string name = "v" + std::to_string(position);
        (position % 4 == 0 ? alice : bob) += " " + name;
        moves += name;
        for (std::size_t index = 0; index < movesEach; ++index)
            moves += (index == 0 ? " -> v" : " | v") + std::to_string(successor(position, index) % positionCount);
        moves += '\n';
    }
    return "game G {\n" + alice + bob + moves + "}\n";
}

void measureArena(const QString& shape, const std::string& text)
{
    std::vector<double> solving;
    std::vector<double> whole;
    for (int repeat = 0; repeat < 5; ++repeat) {
        ParsedDocument document;
        const double reading = millisecondsOf([&] { document = readDocument(text); });
        const DocumentEntry& entry = document.entries.at(0);
        if (entry.as<GameBlock>()->game.moves.size() != positionCount * movesEach)
            throw std::runtime_error("the arena does not have a million moves");
        Budget budget;
        solving.push_back(millisecondsOf([&] {
            perform(*findOperation(*entry.object, "solve-game"), {entry, budget});
        }));
        whole.push_back(reading + solving.back());
    }
    report("Solve a million moves, " + shape, quantile(solving), "ms", 1000);
    report("Read and solve a million moves, " + shape, quantile(whole), "ms", 1000);
}

void measureGames()
{
    std::mt19937 random(1);
    // One successor in each quarter, so that none comes twice.
    measureArena("random", arenaText([&](std::size_t, std::size_t index) {
                     return random() % (positionCount / movesEach) * movesEach + index;
                 }));
    measureArena("a chain", arenaText([](std::size_t position, std::size_t index) {
                     return position + positionCount - 1 - index;
                 }));
}

const Suite games("games", measureGames);

} // namespace
} // namespace espalier::bench
