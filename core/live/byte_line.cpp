#include "core/live/byte_line.hpp"

#include "core/base/error.hpp"

// Boost 1.74 needs this first.
#include <utility>

#include <boost/asio/io_context.hpp>
#include <boost/asio/serial_port.hpp>
#include <boost/process/args.hpp>
#include <boost/process/async_pipe.hpp>
#include <boost/process/child.hpp>
#include <boost/process/env.hpp>
#include <boost/process/exe.hpp>
#include <boost/process/io.hpp>
#include <boost/process/search_path.hpp>
#include <fmt/format.h>

#include <array>
#include <optional>
#include <string_view>

namespace pb {
namespace {

namespace asio = boost::asio;
namespace process = boost::process;
using AsioError = boost::system::error_code;

/// What a program and a port have in common.
template <typename Stream>
class StreamLine : public ByteLine {
public:
    void send(std::string_view bytes) override {
        m_queued += bytes;
        write();
    }

    std::optional<std::string> receive(std::chrono::milliseconds patience) override {
        const auto until = std::chrono::steady_clock::now() + patience;
        m_io.restart();
        while (m_data.text.empty() && !m_data.ended && m_io.run_one_until(until) > 0) {
        }
        if (m_data.text.empty() && m_data.ended)
            return std::nullopt;
        return std::exchange(m_data.text, {});
    }

    std::size_t sent() const override { return m_sent; }

protected:
    struct Inflow {
        std::array<char, 16384> buffer{};
        std::string text;
        bool ended = false;
    };

    virtual Stream& outflow() = 0;
    virtual void whenAllIsSent() {}

    void listen(Stream& stream, Inflow& inflow) {
        stream.async_read_some(asio::buffer(inflow.buffer),
                               [this, &stream, &inflow](const AsioError& error, std::size_t count) {
                                   // Only a program's complaints are not taken away as they come.
                                   if (inflow.text.size() < 4 * inflow.buffer.size())
                                       inflow.text.append(inflow.buffer.data(), count);
                                   inflow.ended = static_cast<bool>(error);
                                   if (!error)
                                       listen(stream, inflow);
                               });
    }

    void write() {
        if (m_busy)
            return;
        if (m_done == m_writing.size()) {
            m_writing = std::exchange(m_queued, {});
            m_done = 0;
        }
        if (m_writing.empty())
            return whenAllIsSent();
        m_busy = true;
        outflow().async_write_some(asio::buffer(m_writing) + m_done, [this](const AsioError& error, std::size_t count) {
            m_busy = static_cast<bool>(error);
            m_done += count;
            m_sent += count;
            write();
        });
    }

    asio::io_context m_io;
    Inflow m_data;

private:
    std::string m_queued, m_writing;
    std::size_t m_done = 0;
    std::size_t m_sent = 0;
    bool m_busy = false;
};

class ProgramLine : public StreamLine<process::async_pipe> {
public:
    ProgramLine(const boost::filesystem::path& program, const std::vector<std::string>& arguments,
                const std::map<std::string, std::string>& variables)
        : m_in(m_io), m_out(m_io), m_err(m_io) {
#ifndef _WIN32
        // While a reader is left, writing to a program that has ended raises no SIGPIPE.
        m_spareReader = fcntl(m_in.native_source(), F_DUPFD_CLOEXEC, 3);
        for (const int own : {m_in.native_sink(), m_out.native_source(), m_err.native_source()})
            fcntl(own, F_SETFD, FD_CLOEXEC);
#endif
        process::environment environment = boost::this_process::environment();
        for (const auto& [name, value] : variables)
            environment[name] = value;
        m_child = process::child(process::exe = program, process::args = arguments, environment,
                                 process::std_in<m_in, process::std_out> m_out, process::std_err > m_err);
        listen(m_out, m_data);
        listen(m_err, m_errors);
    }

    ~ProgramLine() override {
        std::error_code ignored;
        m_child.terminate(ignored);
#ifndef _WIN32
        waitpid(m_child.id(), nullptr, 0);
        close(m_spareReader);
#endif
    }

    void finishSending() override {
        m_finished = true;
        write();
    }

    std::string complaints() override {
        const auto until = std::chrono::steady_clock::now() + std::chrono::milliseconds(200);
        m_io.restart();
        while (!m_errors.ended && m_io.run_one_until(until) > 0) {
        }
        return m_errors.text;
    }

private:
    process::async_pipe& outflow() override {
        return m_in;
    }

    void whenAllIsSent() override {
        if (AsioError ignored; m_finished)
            m_in.close(ignored);
    }

    process::async_pipe m_in, m_out, m_err;
    process::child m_child;
    Inflow m_errors;
    bool m_finished = false;
    [[maybe_unused]] int m_spareReader = -1;
};

class SerialLine : public StreamLine<asio::serial_port> {
public:
    SerialLine(const std::string& port, int baud) : m_port(m_io, port) {
        using Port = asio::serial_port;
        m_port.set_option(Port::baud_rate(baud));
        m_port.set_option(Port::character_size(8));
        m_port.set_option(Port::parity(Port::parity::none));
        m_port.set_option(Port::stop_bits(Port::stop_bits::one));
        m_port.set_option(Port::flow_control(Port::flow_control::none));
        listen(m_port, m_data);
    }

private:
    asio::serial_port& outflow() override { return m_port; }

    asio::serial_port m_port;
};

} // namespace

std::unique_ptr<ByteLine> startProgram(const std::string& name, const std::vector<std::string>& arguments,
                                       const std::map<std::string, std::string>& variables) {
    try {
        const boost::filesystem::path program = process::search_path(name);
        if (program.empty())
            throw InputError(fmt::format(
                "{} was not found in PATH. Install it, or paste the output of 'panelbench-cli board --script'.", name));
        return std::make_unique<ProgramLine>(program, arguments, variables);
    } catch (const process::process_error& error) {
        throw InputError(fmt::format("{} could not be started: {}.", name, error.code().message()));
    }
}

std::unique_ptr<ByteLine> openSerialPort(const std::string& port, int baud) {
    try {
        return std::make_unique<SerialLine>(port, baud);
    } catch (const boost::system::system_error& error) {
        throw InputError(port, 0,
                         fmt::format("it cannot be opened as a serial port at {} baud: {}. Check the name and your "
                                     "rights, and close any terminal program on it.",
                                     baud, error.code().message()));
    }
}

} // namespace pb
