// license:BSD-3-Clause
// copyright-holders:multimaster contributors

#include "emu.h"
#include "connection.h"

#include "corestr.h"

#include <cerrno>
#include <cstring>
#include <numeric>

#include <netdb.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>


namespace {

constexpr char ESCAPE = '}';
constexpr char FLIPPED = 0x20;

std::string checksum(std::string_view bytes)
{
	return util::string_format("%02x", std::accumulate(bytes.begin(), bytes.end(), 0U) & 0xff);
}

std::string unescaped(const std::string &bytes)
{
	std::string plain;
	for (size_t at = 0; at < bytes.size(); at++)
		plain += bytes[at] == ESCAPE ? char(bytes[++at] ^ FLIPPED) : bytes[at];
	return plain;
}

void switch_on(int socket, int level, int option)
{
	const int on = 1;
	setsockopt(socket, level, option, &on, sizeof(on));
}

} // anonymous namespace


gdb_connection::gdb_connection(const std::string &host, int port)
{
	addrinfo wanted{};
	wanted.ai_family = host.find(':') == std::string::npos ? AF_INET : AF_INET6;
	wanted.ai_socktype = SOCK_STREAM;
	addrinfo *found = nullptr;
	if (const int error = getaddrinfo(host.c_str(), std::to_string(port).c_str(), &wanted, &found))
		throw emu_fatalerror("gdbstub: cannot listen on address %s port %d: %s", host, port, gai_strerror(error));
	const std::unique_ptr<addrinfo, void (*)(addrinfo *)> address(found, freeaddrinfo);

	m_listener = socket(address->ai_family, SOCK_STREAM | SOCK_CLOEXEC, 0);
	switch_on(m_listener, SOL_SOCKET, SO_REUSEADDR);
	if (m_listener < 0 || bind(m_listener, address->ai_addr, address->ai_addrlen) || listen(m_listener, 1))
		throw emu_fatalerror("gdbstub: cannot listen on address %s port %d: %s", host, port, std::strerror(errno));
}

gdb_connection::~gdb_connection()
{
	close();
	::close(m_listener);
}

void gdb_connection::close()
{
	if (is_open())
		::close(std::exchange(m_client, -1));
	m_acknowledges = true;
	m_received.clear();
	m_sent.clear();
}

void gdb_connection::wait(int milliseconds)
{
	pollfd watched{.fd = is_open() ? m_client : m_listener, .events = POLLIN, .revents = 0};
	if (poll(&watched, 1, milliseconds) <= 0)
		return;
	if (!is_open())
	{
		m_client = accept4(m_listener, nullptr, nullptr, SOCK_CLOEXEC);
		switch_on(m_client, IPPROTO_TCP, TCP_NODELAY);
		return;
	}

	char bytes[4096];
	const ssize_t count = recv(m_client, bytes, sizeof(bytes), 0);
	if (count > 0 && m_received.size() < 4 * LONGEST_PACKET)
		m_received.append(bytes, count);
	else if (count >= 0 || errno != EINTR)
		close();
}

std::optional<std::string> gdb_connection::receive()
{
	while (!m_received.empty())
	{
		const char first = m_received.front();
		const size_t end = first == '$' ? m_received.find('#') : 0;
		if (first == '$' && (end == std::string::npos || end + 3 > m_received.size()))
			break;
		std::string whole = m_received.substr(0, end ? end + 3 : 1);
		m_received.erase(0, whole.size());
		if (whole == INTERRUPT)
			return whole;
		if (first == '-')
			write(m_sent);
		if (first != '$')
			continue;

		const bool is_sound = strmakelower(whole.substr(end + 1)) == checksum(whole.substr(1, end - 1));
		if (m_acknowledges)
			write(is_sound ? "+" : "-");
		if (!is_sound)
			continue;
		return unescaped(whole.substr(1, end - 1));
	}
	return std::nullopt;
}

void gdb_connection::send(std::string_view packet)
{
	std::string escaped;
	for (const char letter : packet)
	{
		if (std::string_view("#$*}").find(letter) != std::string_view::npos)
			escaped += {ESCAPE, char(letter ^ FLIPPED)};
		else
			escaped += letter;
	}
	m_sent = '$' + escaped + '#' + checksum(escaped);
	write(m_sent);
}

// A client that has gone is noticed by the next wait.
void gdb_connection::write(std::string_view bytes)
{
	while (is_open() && !bytes.empty())
	{
		const ssize_t count = ::send(m_client, bytes.data(), bytes.size(), MSG_NOSIGNAL);
		if (count < 0 && errno != EINTR)
			return;
		bytes.remove_prefix(std::max<ssize_t>(count, 0));
	}
}
