#pragma once

#include "formats/text/files.h"
#include "formats/text/names.h"

#include <QCoreApplication>
#include <QProcess>
#include <QStandardPaths>
#include <QTemporaryDir>
#include <array>

namespace espalier::testing {

/// Each would do something in one of the formats, or has no letter in TeX.
inline constexpr auto awkwardNames = std::to_array<const char*>({"100%",
                                                                 "_",
                                                                 "\\input{absent}",
                                                                 "<script>alert(1)</script>",
                                                                 "say \"no\"",
                                                                 "=1+2",
                                                                 "@sum",
                                                                 "a&b#c$d",
                                                                 "&lt;",
                                                                 "^^M~",
                                                                 "}{",
                                                                 "\\",
                                                                 "\\N",
                                                                 "[x];",
                                                                 "p|q`r",
                                                                 "{{frames}}",
                                                                 "∧",
                                                                 "⊥",
                                                                 "αβΓ",
                                                                 "é",
                                                                 "состояние",
                                                                 "q_left''",
                                                                 "x²'",
                                                                 "😀"});

/// Every awkward name as a state and as a symbol, and a tree `T` that uses them all.
inline std::string awkwardDocument()
{
    std::string rules;
    std::string term = "a";
    std::string last = "start";
    for (const char* name : awkwardNames) {
        const std::string written = writeName(name);
        rules.append("  ").append(written).append("(").append(last).append(") -> ").append(written).append("\n");
        term = std::string(written).append("(").append(term).append(")");
        last = written;
    }
    return "bottom-up \"</title>\\\\end{frame}%\" {\n  final: " + last + "\n  a -> start\n" + rules +
           "  note: (0, -200) \"\\\\end{document} -- 5% <b> #1 \x01\"\n}\ntree T = " + term + "\n";
}

/// A temporary folder in which programs run without a display.
class ExportFolder {
public:
    struct Result {
        int status = -1;
        QString output;
    };

    static bool has(const QString& program) { return !QStandardPaths::findExecutable(program).isEmpty(); }

    QString path(const QString& name) const { return folder_.filePath(name); }
    QByteArray read(const QString& name) const { return QByteArray::fromStdString(readFile(path(name).toStdString())); }
    void write(const QString& name, std::string_view bytes) const
    {
        writeFileAtomically(path(name).toStdString(), bytes);
    }

    Result run(const QString& program, const QStringList& arguments) const
    {
        QProcess process;
        QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
        for (const char* name : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM", "ESPALIER_LAYOUT_HELPER"})
            environment.remove(name);
        process.setProcessEnvironment(environment);
        process.setProcessChannelMode(QProcess::MergedChannels);
        process.setWorkingDirectory(folder_.path());
        process.start(program.startsWith("espalier") ? QCoreApplication::applicationDirPath() + "/../bin/" + program
                                                     : program,
                      arguments);
        const bool hasEnded = process.waitForFinished(-1) && process.exitStatus() == QProcess::NormalExit;
        return {hasEnded ? process.exitCode() : -1, process.readAll()};
    }

    /// Empty if it worked, and else what went wrong.
    QString exported(const QStringList& arguments) const
    {
        const Result result = run("espalier", QStringList("--export") + arguments);
        return result.status == 0 ? QString() : QString("status %1: %2").arg(result.status).arg(result.output);
    }

private:
    QTemporaryDir folder_;
};

} // namespace espalier::testing
