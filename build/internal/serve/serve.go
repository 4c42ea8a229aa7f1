// Package serve is the development server: it serves the built site and rebuilds it on change.
package serve

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"os"
	"sync"
	"time"

	"github.com/tinylisp-playground/tinylisp/build/internal/project"
	"github.com/tinylisp-playground/tinylisp/build/internal/site"
)

const (
	defaultPort  = 8080
	portsToTry   = 100
	pollInterval = 400 * time.Millisecond
)

// Run serves until ctx ends. An empty addr means the first free loopback port from the default on.
func Run(ctx context.Context, p *project.Project, addr string) error {
	listener, err := listen(addr, defaultPort)
	if err != nil {
		return err
	}
	defer listener.Close()
	fmt.Println("Building the site")
	built := fingerprint(p.Root)
	if err := site.Build(ctx, p); err != nil {
		return err
	}

	var building sync.RWMutex // A request waits for a build in progress, so a reload shows the change.
	files := http.FileServer(http.Dir(p.Dist))
	server := &http.Server{
		ReadHeaderTimeout: 10 * time.Second,
		Handler: http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			building.RLock()
			defer building.RUnlock()
			w.Header().Set("Cache-Control", "no-store")
			files.ServeHTTP(w, r)
		}),
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	fmt.Printf("Serving on http://%s/ (Ctrl+C stops)\n", listener.Addr())

	for {
		select {
		case <-ctx.Done():
			return server.Close()
		case err := <-failed:
			return err
		case <-time.After(pollInterval):
		}
		if now := fingerprint(p.Root); now != built {
			built = now
			building.Lock()
			rebuild(ctx, p)
			building.Unlock()
		}
	}
}

func rebuild(ctx context.Context, p *project.Project) {
	start := time.Now()
	if err := site.Build(ctx, p); err != nil {
		fmt.Fprintf(os.Stderr, "%v\nStill serving the last good build.\n", err)
		return
	}
	fmt.Printf("Rebuilt in %.1f s; reload the page.\n", time.Since(start).Seconds())
}

func listen(addr string, firstPort int) (net.Listener, error) {
	if addr != "" {
		return net.Listen("tcp", addr)
	}
	for port := firstPort; port < firstPort+portsToTry; port++ {
		if listener, err := net.Listen("tcp", fmt.Sprintf("127.0.0.1:%d", port)); err == nil {
			return listener, nil
		}
	}
	return nil, errors.New("found no free port; choose one with -addr")
}
