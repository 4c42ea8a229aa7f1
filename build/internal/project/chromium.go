package project

import (
	"context"
	"fmt"
	"os"
	"os/exec"
)

// The headless shell comes first. It has no window to set up, so it opens a test's page in half the time.
var chromiumNames = []string{
	"chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "google-chrome-stable",
	"/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
}

// Chromium finds a browser or installs one, and says which. It returns the
// environment in which web/tests/chromium.ts launches that browser.
func (p *Project) Chromium(ctx context.Context) ([]string, error) {
	names := chromiumNames
	if chosen := os.Getenv("CHROMIUM"); chosen != "" {
		if _, err := exec.LookPath(chosen); err != nil {
			return nil, fmt.Errorf("the variable CHROMIUM names no program: %w", err)
		}
		names = []string{chosen}
	}
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			fmt.Println("Using the browser", path)
			return []string{"CHROMIUM=" + path}, nil
		}
	}
	if p.installDebianChromium(ctx) {
		fmt.Println("Using the Chromium just installed")
		return nil, nil
	}
	fmt.Println("Found no Chromium; using Playwright's own, which is downloaded once")
	if err := p.Run(ctx, Tool{Dir: "web", Args: Npx("playwright", "install", "chromium")}); err != nil {
		return nil, fmt.Errorf("install Chromium, or name it in the variable CHROMIUM: %w", err)
	}
	return nil, nil
}

// installDebianChromium is for containers and CI machines. There the user is root, and the libraries that
// Playwright's own browser needs are missing too.
func (p *Project) installDebianChromium(ctx context.Context) bool {
	if _, err := exec.LookPath("apt-get"); err != nil || os.Geteuid() != 0 {
		return false
	}
	fmt.Println("Found no Chromium; installing it with apt-get")
	apt := func(args ...string) bool {
		return p.Run(ctx, Tool{Env: []string{"DEBIAN_FRONTEND=noninteractive"}, Args: append([]string{"apt-get", "-qq"}, args...)}) == nil
	}
	install := func(browser string) bool {
		if !apt("install", "-y", "--no-install-recommends", browser, "fonts-dejavu-core") {
			return false
		}
		_, err := exec.LookPath(browser)
		return err == nil
	}
	return apt("update") && (install("chromium-headless-shell") || install("chromium"))
}
