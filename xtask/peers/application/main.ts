import { Logger } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { QueryClient } from "@tanstack/react-query";
import type { Request } from "express";
import type { ReactNode } from "react";
import { of } from "rxjs";
import { DataSource } from "typeorm";
import { z } from "zod";

export const used = [Logger, NestFactory, QueryClient, of, DataSource, z];
export type Used = [Request, ReactNode];
