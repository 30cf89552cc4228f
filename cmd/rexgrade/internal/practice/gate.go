package practice

import (
	"context"
	"runtime"
	"sync"
	"time"
)

// patience is how long a request waits for its turn. With the work of the
// costliest answer it stays under five seconds.
const patience = 1500 * time.Millisecond

// A gate bounds the checks that run at once. One address gets only half of the
// places, so that whoever sends costly answers leaves room for the class.
type gate struct {
	places chan struct{}
	mutex  sync.Mutex
	shares map[string]*share
}

// A share is one address's places, kept while any request uses or awaits them.
type share struct {
	places chan struct{}
	users  int
}

func newGate() *gate {
	const mostPlaces = 8 // each may need a few hundred megabytes
	return &gate{places: make(chan struct{}, min(2*runtime.GOMAXPROCS(0)+2, mostPlaces)), shares: map[string]*share{}}
}

// pass runs work when there is room, and reports false if there was none in time.
func (g *gate) pass(ctx context.Context, address string, work func()) bool {
	g.mutex.Lock()
	s := g.shares[address]
	if s == nil {
		s = &share{places: make(chan struct{}, cap(g.places)/2)}
		g.shares[address] = s
	}
	s.users++
	g.mutex.Unlock()
	defer func() {
		g.mutex.Lock()
		defer g.mutex.Unlock()
		s.users--
		if s.users == 0 {
			delete(g.shares, address)
		}
	}()
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	for _, places := range []chan struct{}{s.places, g.places} {
		select {
		case places <- struct{}{}:
			defer func() { <-places }()
		case <-ctx.Done():
			return false
		}
	}
	work()
	return true
}
