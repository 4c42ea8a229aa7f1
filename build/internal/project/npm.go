package project

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path"
)

// InstallPackages runs "npm ci" in a folder if its lock file has changed since the last time.
func (p *Project) InstallPackages(ctx context.Context, dir string) error {
	lock, err := os.ReadFile(p.Path(path.Join(dir, "package-lock.json")))
	if err != nil {
		return err
	}
	digest := fmt.Appendf(nil, "%x\n", sha256.Sum256(lock))
	stamp := p.Path(path.Join(dir, "node_modules", ".lock-digest"))
	if installed, err := os.ReadFile(stamp); err == nil && bytes.Equal(installed, digest) {
		return nil
	}
	if _, err := exec.LookPath("npm"); err != nil {
		return errors.New("npm is not on PATH; install Node 20 or later")
	}
	fmt.Printf("Installing the npm packages of %s/\n", dir)
	if err := p.Run(ctx, Tool{Dir: dir, Args: []string{"npm", "ci", "--include=dev", "--ignore-scripts"}}); err != nil {
		return err
	}
	return os.WriteFile(stamp, digest, 0o644)
}

// Npx is the command line for a program that an installed package provides. It never downloads one.
func Npx(args ...string) []string {
	return append([]string{"npx", "--no", "--"}, args...)
}
