#include "formats/text/files.h"

#include "engine/base/i18n.h"

#include <array>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <sys/stat.h>
#include <system_error>
#include <unistd.h>

namespace espalier {
namespace {

using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

constexpr const char* cannotRead = translatable("cannot read");
constexpr const char* cannotWrite = translatable("cannot write");

[[noreturn]] void fail(const char* problem)
{
    throw std::system_error(errno, std::generic_category(), i18n(problem));
}

File openFile(const std::string& path, const char* mode, const char* problem)
{
    File file(std::fopen(path.c_str(), mode), std::fclose);
    if (!file)
        fail(problem);
    return file;
}

void writeAll(std::FILE* file, std::string_view bytes)
{
    if (std::fwrite(bytes.data(), 1, bytes.size(), file) != bytes.size() || std::fflush(file) != 0)
        fail(cannotWrite);
}

/// Where a chain of symbolic links ends, whether or not there is a file yet.
std::filesystem::path linkTarget(std::filesystem::path path)
{
    constexpr int mostLinks = 40;
    std::error_code ignored;
    for (int count = 0; std::filesystem::is_symlink(path, ignored); ++count) {
        if (count == mostLinks)
            throw std::system_error(ELOOP, std::generic_category(), i18n(cannotWrite));
        path = path.parent_path() / std::filesystem::read_symlink(path);
    }
    return path;
}

/// Creates a file in `folder`, passing over the names that other saves use or that a crash left behind.
std::pair<File, std::string> createTemporary(const std::filesystem::path& folder)
{
    for (std::size_t number = 0;; ++number) {
        std::string path = folder / (".espalier-" + std::to_string(getpid()) + "-" + std::to_string(number) + ".tmp");
        if (File file(std::fopen(path.c_str(), "wbx"), std::fclose); file)
            return {std::move(file), std::move(path)};
        if (errno != EEXIST)
            fail(cannotWrite);
    }
}

} // namespace

std::string readFile(const std::string& path)
{
    const File opened = path == "-" ? File(nullptr, std::fclose) : openFile(path, "rb", cannotRead);
    std::FILE* file = opened ? opened.get() : stdin;
    const auto checkSize = [](std::size_t size) {
        if (size > largestFileSize)
            throw std::runtime_error(i18n("cannot read: larger than %1 MB", largestFileSize >> 20U));
    };
    std::string bytes;
    if (struct stat status{}; fstat(fileno(file), &status) == 0 && S_ISREG(status.st_mode)) {
        checkSize(static_cast<std::size_t>(status.st_size));
        bytes.reserve(static_cast<std::size_t>(status.st_size));
    }
    std::array<char, 65536> buffer{};
    while (const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), file)) {
        bytes.append(buffer.data(), count);
        checkSize(bytes.size());
    }
    if (std::ferror(file) != 0)
        fail(cannotRead);
    return bytes;
}

void writeFileAtomically(const std::string& path, std::string_view bytes)
{
    struct stat status {};
    const bool exists = stat(path.c_str(), &status) == 0;
    if (exists && !S_ISREG(status.st_mode)) {
        writeAll(openFile(path, "wb", cannotWrite).get(), bytes);
        return;
    }
    if (exists && access(path.c_str(), W_OK) != 0)
        fail(cannotWrite);

    const std::filesystem::path target = linkTarget(path);
    const auto [file, temporary] = createTemporary(target.parent_path());
    try {
        if (exists)
            fchmod(fileno(file.get()), status.st_mode);
        writeAll(file.get(), bytes);
        if (fsync(fileno(file.get())) != 0 || std::rename(temporary.c_str(), target.c_str()) != 0)
            fail(cannotWrite);
    } catch (...) {
        unlink(temporary.c_str());
        throw;
    }
}

} // namespace espalier
