// Package loopback tells this computer's addresses from others, for the pages that only it may open.
package loopback

import (
	"net"
	"strings"
)

// Is reports whether an address, with or without a port, can only be this computer's.
func Is(address string) bool {
	host, _, err := net.SplitHostPort(address)
	if err != nil {
		host = strings.Trim(address, "[]")
	}
	return host == "localhost" || net.ParseIP(host).IsLoopback()
}
