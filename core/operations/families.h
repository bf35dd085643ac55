#pragma once

#include "operations/operation.h"

namespace espalier {

// Each appends its kinds to the table, and may add operations and conversions to the kinds that are there.

void addPushdown(std::vector<Kind>& kinds);
void addBranching(std::vector<Kind>& kinds);
void addMemory(std::vector<Kind>& kinds);
void addLogic(std::vector<Kind>& kinds);
void addGames(std::vector<Kind>& kinds);
void addRewriting(std::vector<Kind>& kinds);
void addWords(std::vector<Kind>& kinds);
/// Comes last: searches and exercises, for all kinds that have a language.
void addTeaching(std::vector<Kind>& kinds);

} // namespace espalier
