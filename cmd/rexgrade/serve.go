package main

import (
	"context"
	"errors"
	"net"
	"net/http"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"rexgrade/cmd/rexgrade/internal/practice"
	"rexgrade/grader/submission"
)

func serveCommand() *cobra.Command {
	var address, answers string
	cmd := &cobra.Command{
		Use:   "serve ASSIGNMENT",
		Short: "Serve the practice page",
		Example: `  rexgrade serve hw.yaml
  rexgrade serve hw.yaml --answers answers.txt
  rexgrade serve hw.yaml --addr :8080`,
		Args: arguments(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error { return serve(cmd, args[0], address, answers) },
	}
	cmd.Flags().StringVar(&address, "addr", "127.0.0.1:8080", "listen on this `ADDRESS`; :8080 hosts the page for a class")
	cmd.Flags().StringVar(&answers, "answers", "", "start from the answers at this `PATH`")
	return cmd
}

func serve(cmd *cobra.Command, path, address, answersPath string) error {
	assignment, g, err := load(path)
	if err != nil {
		return err
	}
	var start submission.Submission
	if answersPath != "" {
		start, err = submission.Read(assignment, answersPath)
		if err != nil {
			return err
		}
		warn(cmd, start.Warnings...)
		for _, answer := range start.Answers {
			if answer.Fault != "" {
				warn(cmd, answer.Place.String()+": "+answer.Fault)
			}
		}
	}
	listener, err := net.Listen("tcp", address)
	if errors.Is(err, syscall.EADDRINUSE) && !cmd.Flags().Changed("addr") {
		listener, err = net.Listen("tcp", "127.0.0.1:0")
	}
	if err != nil {
		return err
	}
	server := practice.NewServer(assignment, g, start.Answers, listener.Addr(), func(problem string) { warn(cmd, problem) })
	return serveUntilInterrupted(cmd.Context(), server, practice.Limit(listener), func() {
		say(cmd.OutOrStdout(), "The practice page is at http://%v/ until Ctrl-C.", listener.Addr())
	})
}

// serveUntilInterrupted runs a server until Ctrl-C. It calls announce once that would stop the server cleanly.
func serveUntilInterrupted(ctx context.Context, server *http.Server, listener net.Listener, announce func()) error {
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	defer stop()
	stopped := make(chan error, 1)
	context.AfterFunc(ctx, func() {
		const grace = 2 * time.Second
		deadline, cancel := context.WithTimeout(context.Background(), grace)
		defer cancel()
		_ = server.Shutdown(deadline) // what is still open then is closed below
		stopped <- server.Close()
	})
	announce()
	err := server.Serve(listener)
	if !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return <-stopped
}
